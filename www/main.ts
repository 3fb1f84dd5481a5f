// The entry of porism.js: defines the playground and the embedded element.

import "./shell/app";
import "./shell/embed";
