// The hypotheses and the claim.

import { define, Panel } from "../core/panel";

class StatementPanel extends Panel {}

define("porism-statement", StatementPanel);
