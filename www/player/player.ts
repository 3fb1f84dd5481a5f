// The player: transport, settings, and the frame of the current step.

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { define, Panel, styles } from "../core/panel";
import { type Change, LAST_STEP } from "../core/store";
import { message } from "../core/text";
import type { Handout, RunExtent } from "../generated/porism";
import { Follower } from "./follower";
import { frameView, revealChange } from "./frame";
import frameCss from "./frame.css?inline";
import { type Disclosure, passageView, spoken } from "./passage";
import passageCss from "./passage.css?inline";
import css from "./player.css?inline";
import { menu, settings } from "./settings";
import "../answers/split";
import "./compare";
import "./handout";
import "./practice";

const STEP_MS = 2400;
/** Work that ends sooner than this is not worth a progress bar. */
const BUSY_AFTER_MS = 300;
const SPEEDS = [0.5, 1, 2, 5, 20].map((speed): [number, string] => [speed, `${speed}×`]);

const ICONS = {
  "First step": "M2 2h2v12H2zM14 2v12L5 8z",
  "Previous step": "M10.5 1.8 4.3 8l6.2 6.2 1.4-1.4L7.1 8l4.8-4.8z",
  Play: "M4 1.5v13L14.5 8z",
  Pause: "M3 2h3.5v12H3zM9.5 2H13v12H9.5z",
  "Next step": "M5.5 1.8 11.7 8l-6.2 6.2-1.4-1.4L8.9 8 4.1 3.2z",
  "Last step": "M12 2h2v12h-2zM2 2v12l9-6z",
};

export type Command = "first" | "previous" | "next" | "last" | "play";

export class PlayerPanel extends Panel {
  static override styles = styles(passageCss, frameCss, css);
  static override properties = {
    speed: { state: true },
    isPlaying: { state: true },
    isBusy: { state: true },
    extra: { state: true },
    handout: { state: true },
    showsOptions: { state: true },
  };

  declare speed: number;
  declare isPlaying: boolean;
  declare isBusy: boolean;
  declare extra?: "Compare" | "Practice";
  declare handout?: Handout;
  /** On a narrow screen the options are folded, so that the step stays next to its buttons. */
  declare showsOptions: boolean;

  #own?: Follower;
  #onShown?: (step: Element | null) => void;
  #playTimer?: ReturnType<typeof setTimeout>;
  #busyTimer?: ReturnType<typeof setTimeout>;
  #handoutOf?: RunExtent;
  #revealed?: object;
  /** Steps are announced only once the reader has moved, so that a page opens in silence. */
  #hasMoved = false;
  readonly #disclosure: Disclosure = {
    open: false,
    toggled: (open) => {
      this.#disclosure.open = open;
      this.requestUpdate();
    },
  };

  constructor() {
    super();
    this.speed = 1;
  }

  get #follower(): Follower {
    this.#own ??= new Follower(this.store, () => this.#followed());
    return this.#own;
  }

  /** The step, once a new one is on the screen. */
  nextShown(): Promise<Element | null> {
    return new Promise((resolve) => (this.#onShown = resolve));
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.isPlaying = false;
    this.#follower.close();
  }

  protected override changed(change: Change): void {
    if (change === "load") {
      this.#follower.clear();
      this.extra = undefined;
    }
    if (change === "load" || change === "options") this.isPlaying = false;
    if (change === "stop") this.#follower.stop();
    else if (["load", "reading", "run", "options", "step"].includes(change))
      this.#follower.follow();
  }

  #followed(): void {
    const { working, request, extent, desk } = this.#follower;
    if (working) {
      this.#busyTimer ??= setTimeout(() => (this.isBusy = true), BUSY_AFTER_MS);
    } else {
      clearTimeout(this.#busyTimer);
      this.#busyTimer = undefined;
      this.isBusy = false;
    }
    if (extent !== this.#handoutOf) this.handout = undefined;
    if (!working && request && extent && desk.isWarm && extent !== this.#handoutOf) {
      this.#handoutOf = extent;
      // If this fails, printing shows the current step instead.
      const keep = (handout?: Handout): void => {
        if (extent === this.#follower.extent) this.handout = handout;
      };
      desk.call("handout", request).then(keep, () => keep());
    }
    this.requestUpdate();
  }

  get #isAtEnd(): boolean {
    const { extent } = this.#follower;
    return extent?.ended === true && this.store.step >= extent.steps;
  }

  /** Carries out a button's or a key's command, and says whether there was a run to command. */
  command(command: Command): boolean {
    const { store } = this;
    const follower = this.#follower;
    if (!follower.request || this.extra === "Practice") return false;
    const furthest = follower.extent?.steps ?? store.step;
    const wasPlaying = this.isPlaying;
    this.isPlaying = false;
    this.#hasMoved = true;
    if (command === "first") store.setStep(0);
    if (command === "previous") store.setStep(Math.max(0, Math.min(store.step, furthest) - 1));
    if (command === "next" && !this.#isAtEnd) store.setStep(store.step + 1);
    if (command === "last") {
      store.setStep(follower.extent?.ended ? follower.extent.steps : LAST_STEP);
      follower.keepGoing();
    }
    if (command === "play" && !wasPlaying) {
      store.setStep(this.#isAtEnd ? 0 : store.step + 1);
      this.isPlaying = true;
    }
    return true;
  }

  protected override updated(): void {
    const { shown } = this.#follower;
    if (shown && shown !== this.#revealed) {
      revealChange(this.renderRoot);
      this.#onShown?.(this.renderRoot.querySelector(".step"));
    }
    this.#revealed = shown;

    if (this.isPlaying && (this.#isAtEnd || !this.#follower.request)) this.isPlaying = false;
    if (!this.isPlaying) {
      clearTimeout(this.#playTimer);
      this.#playTimer = undefined;
    } else if (shown?.step === this.store.step) {
      this.#playTimer ??= setTimeout(() => {
        this.#playTimer = undefined;
        this.store.setStep(this.store.step + 1);
      }, STEP_MS / this.speed);
    }
  }

  // A disabled button would drop the keyboard's focus at the last step, so it is only dimmed.
  #button(name: keyof typeof ICONS, command: Command, isIdle = false): TemplateResult {
    return html`
      <button
        class=${name === "Play" || name === "Pause" ? "primary" : ""}
        aria-label=${name}
        title=${name}
        data-idle=${isIdle || nothing}
        @click=${() => this.command(command)}
      >
        <svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path fill="currentColor" d=${ICONS[name]} /></svg>
      </button>`;
  }

  #transport(): TemplateResult {
    const { extent, shown } = this.#follower;
    const known = extent?.steps ?? 0;
    const step = Math.min(this.store.step, known);
    const total = `${known.toLocaleString("en")}${extent?.ended ? "" : " so far"}`;
    const scrub = (event: Event): void => {
      this.isPlaying = false;
      this.#hasMoved = true;
      this.store.setStep((event.target as HTMLInputElement).valueAsNumber);
    };
    return html`
        <div class="buttons">
          ${this.#button("First step", "first", step === 0)}
          ${this.#button("Previous step", "previous", step === 0)}
          ${this.#button(this.isPlaying ? "Pause" : "Play", "play")}
          ${this.#button("Next step", "next", this.#isAtEnd)}
          ${this.#button("Last step", "last", this.#isAtEnd)}
        </div>
        <input type="range" aria-label="Step" min="0" max=${known} .value=${live(String(step))} @input=${scrub} />
        <span class="position">${shown ? `Step ${shown.step.toLocaleString("en")} of ${total}` : known ? total : ""}</span>
        ${this.#progress()}
        ${this.store.presenting ? nothing : menu("Speed", SPEEDS, this.speed, (speed) => (this.speed = speed))}`;
  }

  #progress(): unknown {
    const { isBusy } = this;
    const follower = this.#follower;
    if (!isBusy && !follower.isPaused) return nothing;
    const press = (): void => (isBusy ? follower.stop() : follower.keepGoing());
    return html`
      <span class="busy">
        ${isBusy ? html`<progress aria-label="Computing steps"></progress>` : nothing}
        <button @click=${press}>${isBusy ? "Stop the steps" : "Keep going"}</button>
      </span>`;
  }

  #extras(): unknown {
    const { route } = this.#follower;
    if (!route?.has_pairs || this.store.presenting) return nothing;
    const toggle = (name: "Compare" | "Practice"): TemplateResult => html`
      <button
        aria-pressed=${this.extra === name}
        @click=${() => {
          this.isPlaying = false;
          this.extra = this.extra === name ? undefined : name;
        }}
      >${name}</button>`;
    const practice = route.can_practise ? toggle("Practice") : nothing;
    return html`<span class="extras">${toggle("Compare")} ${practice}</span>`;
  }

  #settings(heading: string): TemplateResult {
    const { store, showsOptions = false } = this;
    const options = html`
      <button class="quiet folds" aria-expanded=${showsOptions}
        @click=${() => (this.showsOptions = !showsOptions)}>Options</button>
      <div class="options">${settings(store, this.#follower.route)}</div>`;
    return html`
      <div class="settings screen-only">
        <h2>${heading}</h2>
        ${store.presenting ? nothing : options}
      </div>`;
  }

  #notice(): unknown {
    const { problem, extent } = this.#follower;
    const limit =
      extent?.limit &&
      `This run ended undecided, since ${extent.limit}. Its steps up to then are kept.`;
    const text = problem ?? limit;
    return text ? html`<p class="notice muted">${message(text)}</p>` : nothing;
  }

  override render(): unknown {
    const { store } = this;
    const { request, route, shown, problem } = this.#follower;
    if (store.options.method === "split" && store.ranText !== undefined) {
      return html`<section>${this.#settings("Splitting into components")}<porism-split .store=${store}></porism-split></section>`;
    }
    // An error in the sheet is reported above the player.
    if (!request || (store.error && problem)) {
      return html`<section class="muted screen-only">The steps of the computation will appear here.</section>`;
    }
    const isPractising = this.extra === "Practice" && route?.can_practise;
    const isComparing = this.extra === "Compare" && route?.has_pairs;
    const passage = this.#hasMoved ? shown?.frame.passage : undefined;
    const body = isPractising
      ? html`<porism-practice .store=${store} .request=${request}></porism-practice>`
      : shown && frameView(shown.frame, passageView(shown.frame.passage, this.#disclosure));
    return html`
      <section tabindex="-1" class=${store.presenting ? "presenting" : ""}>
        <div class="transport screen-only">
          ${isPractising || (problem && !route) ? nothing : this.#transport()} ${this.#extras()}
        </div>
        ${this.#settings(route?.name ?? "Steps")}
        <div class=${this.handout && !isPractising ? "screen-only" : ""}>
          ${this.#notice()}
          ${isComparing ? html`<porism-comparison .store=${store} .route=${route} .request=${request}></porism-comparison>` : nothing}
          ${body}
        </div>
        <porism-handout .store=${store} .handout=${isPractising ? undefined : this.handout}></porism-handout>
        <p class="visually-hidden screen-only" aria-live="polite" aria-atomic="true">
          ${passage && `Step ${shown?.step}. ${passage.title}. ${spoken(passage.sentence)}`}
        </p>
      </section>`;
  }
}

define("porism-player", PlayerPanel);
