// The answers to a sheet's questions.

import { define, Panel } from "../core/panel";

class AnswersPanel extends Panel {}

define("porism-answers", AnswersPanel);
