// The player.

import { define, Panel } from "../core/panel";

class PlayerPanel extends Panel {}

define("porism-player", PlayerPanel);
