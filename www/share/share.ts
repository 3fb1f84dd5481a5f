// The header's buttons for links, files and exports.

import { define, Panel } from "../core/panel";

class SharePanel extends Panel {}

define("porism-share", SharePanel);
