// Where the browsers for tests and benchmarks are.

import { which } from "./system.js";

export const chromiumPath = () =>
  process.env.PORISM_CHROMIUM ?? which("chromium", "chromium-browser", "google-chrome", "chrome");

export const firefoxPath = () => process.env.PORISM_FIREFOX ?? which("firefox-esr", "firefox");
