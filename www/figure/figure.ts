// The figure and its tools.

import { define, Panel } from "../core/panel";

class FigurePanel extends Panel {}

define("porism-figure", FigurePanel);
