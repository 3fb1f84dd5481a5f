// The verdict on the claim.

import { define, Panel } from "../core/panel";

class VerdictPanel extends Panel {}

define("porism-verdict", VerdictPanel);
