// The header's button for the gallery.

import { define, Panel } from "../core/panel";

class GalleryPanel extends Panel {}

define("porism-gallery", GalleryPanel);
