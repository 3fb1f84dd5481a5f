// The entry of porism.js and of the site's app.js: defines the playground and the embedded element.

import "./shell/app";
import "./shell/embed";
