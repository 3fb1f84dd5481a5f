// The player: transport, settings, and the frame of the current step.

import { html, nothing, type TemplateResult } from "lit";
import { define, Panel, styles } from "../core/panel";
import { type Change, LAST_STEP } from "../core/store";
import { message } from "../core/text";
import type { RunExtent } from "../generated/porism";
import { Course } from "./course";
import { Follower } from "./follower";
import { frameView, revealChange } from "./frame";
import frameCss from "./frame.css?inline";
import { headingView, type Manner } from "./heading";
import { type Disclosure, passageView, spoken } from "./passage";
import passageCss from "./passage.css?inline";
import css from "./player.css?inline";
import { revealLit } from "./pointing";
import pointingCss from "./pointing.css?inline";
import { Printout } from "./printout";
import { type Command, foldView, type Transport, transportView } from "./transport";
import "../answers/split";
import "./compare";
import "./handout";
import "./practice";

const STEP_MS = 2400;
/** Work that ends sooner than this is not worth a progress bar. */
const BUSY_AFTER_MS = 300;

export class PlayerPanel extends Panel {
  static override styles = styles(passageCss, pointingCss, frameCss, css);
  static override properties = {
    manner: { state: true },
    isPlaying: { state: true },
    isBusy: { state: true },
  };

  declare manner: Manner;
  declare isPlaying: boolean;
  declare isBusy: boolean;

  #own?: Follower;
  #onShown?: () => void;
  #playTimer?: ReturnType<typeof setTimeout>;
  #busyTimer?: ReturnType<typeof setTimeout>;
  #printout?: Printout;
  /** The follower's, or while that starts again after a drag, the last that it had. */
  #extent?: RunExtent;
  #course = new Course();
  #revealed?: object;
  #hadFocus = false;
  /** Steps are announced only once the reader has moved, so that a page opens in silence. */
  #hasMoved = false;
  readonly #division = this.#disclosure();
  readonly #queue = this.#disclosure();

  constructor() {
    super();
    this.manner = { speed: 1 };
  }

  /** A fold whose state lasts from step to step. */
  #disclosure(): Disclosure {
    const disclosure = {
      open: false,
      toggled: (open: boolean): void => {
        disclosure.open = open;
        this.requestUpdate();
      },
    };
    return disclosure;
  }

  get #follower(): Follower {
    this.#own ??= new Follower(this.store, () => this.#followed());
    return this.#own;
  }

  /** Resolves once a new step is on the screen. */
  nextShown(): Promise<void> {
    return new Promise((resolve) => (this.#onShown = resolve));
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.isPlaying = false;
    this.#follower.close();
    this.store.setPicture(undefined);
  }

  protected override changed(change: Change): void {
    if (change === "load") {
      this.#follower.clear();
      this.manner = { ...this.manner, extra: undefined, onlyMattered: false };
    }
    if (change === "load" || change === "options") this.isPlaying = false;
    if (change === "picture") void this.updateComplete.then(() => revealLit(this.renderRoot));
    if (change === "stop") this.#follower.stop();
    else if (["load", "reading", "run", "options", "step"].includes(change))
      this.#follower.follow();
  }

  #followed(): void {
    const { working, request, extent, shown, desk } = this.#follower;
    if (working) {
      this.#busyTimer ??= setTimeout(() => (this.isBusy = true), BUSY_AFTER_MS);
    } else {
      clearTimeout(this.#busyTimer);
      this.#busyTimer = undefined;
      this.isBusy = false;
    }
    if (extent !== this.#printout?.extent) {
      this.#printout?.abandon();
      const isReady = !working && request && extent && desk.isWarm;
      const arrived = (): void => this.requestUpdate();
      this.#printout = isReady
        ? new Printout(desk, this.store.quick, request, extent, arrived)
        : undefined;
    }
    if (extent !== this.#extent && (extent || !shown)) {
      this.#extent = extent;
      this.#chooseCourse();
    }
    this.#sendPicture();
    this.requestUpdate();
  }

  #chooseCourse(): void {
    const extent = this.#extent;
    const isNarrowed = this.manner.onlyMattered && extent?.mattered;
    this.#course = isNarrowed ? Course.mattering(extent) : new Course(extent?.folds);
  }

  /** A stale frame may be of another statement, and practice draws its own. */
  #sendPicture(): void {
    const { shown, isStale } = this.#follower;
    if (!shown || !(isStale || this.#isPractising)) this.store.setPicture(shown);
  }

  get #isPractising(): boolean {
    return this.manner.extra === "Practice" && this.#follower.route?.can_practise === true;
  }

  get #isAtEnd(): boolean {
    const { extent } = this.#follower;
    return extent?.ended === true && this.store.step >= extent.steps;
  }

  /** Carries out a button's or a key's command, and says whether there was a run to command. */
  command(command: Command): boolean {
    const follower = this.#follower;
    if (!follower.request || this.#isPractising) return false;
    const { step } = this.store;
    const { extent } = follower;
    const next = this.#isAtEnd ? step : this.#course.next(step);
    const starts = command === "play" && !this.isPlaying;
    const targets: Record<Command, number> = {
      first: 0,
      previous: this.#course.previous(Math.min(step, extent?.steps ?? step)),
      next,
      last: extent?.ended ? extent.steps : LAST_STEP,
      play: starts ? (this.#isAtEnd ? 0 : next) : step,
    };
    this.#goTo(targets[command]);
    if (command === "last") follower.keepGoing();
    this.isPlaying = starts;
    return true;
  }

  /** A move by the reader, which the page around the player hears of as `moved`. */
  #goTo = (step: number): void => {
    this.isPlaying = false;
    this.#hasMoved = true;
    this.store.setStep(step);
    this.dispatchEvent(new Event("moved"));
  };

  protected override willUpdate(): void {
    this.#hadFocus = this.matches(":focus-within");
  }

  protected override updated(): void {
    // A step may take away the control that had the focus, and an embedded sheet then hears no keys.
    if (this.#hadFocus && !this.matches(":focus-within")) {
      this.renderRoot.querySelector("section")?.focus({ preventScroll: true });
    }
    const { shown } = this.#follower;
    if (shown && shown !== this.#revealed) {
      this.renderRoot.querySelector(".body")?.scrollTo(0, 0);
      revealChange(this.renderRoot);
      this.#onShown?.();
    }
    this.#revealed = shown;

    if (this.isPlaying && (this.#isAtEnd || !this.#follower.request)) this.isPlaying = false;
    if (!this.isPlaying) {
      clearTimeout(this.#playTimer);
      this.#playTimer = undefined;
    } else if (shown?.step === this.store.step) {
      this.#playTimer ??= setTimeout(() => {
        this.#playTimer = undefined;
        this.store.setStep(this.#course.next(this.store.step));
      }, STEP_MS / this.manner.speed);
    }
  }

  get #transport(): Transport {
    return {
      course: this.#course,
      extent: this.#extent,
      wanted: this.store.step,
      shown: this.#follower.shown?.step,
      isPlaying: this.isPlaying,
      isAtEnd: this.#isAtEnd,
      command: (command) => this.command(command),
      goTo: this.#goTo,
    };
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

  #choose = (change: Partial<Manner>): void => {
    this.manner = { ...this.manner, ...change };
    if ("extra" in change) {
      this.isPlaying = false;
      this.#sendPicture();
    }
    if ("onlyMattered" in change) {
      this.#chooseCourse();
      const fold = this.#course.foldAt(this.store.step);
      if (fold) this.store.setStep(fold.to + 1);
    }
  };

  #heading(name: string): TemplateResult {
    return headingView({
      store: this.store,
      name,
      route: this.#follower.route,
      manner: this.manner,
      canNarrow: this.#extent?.mattered !== undefined && !this.#isPractising,
      isAtEnd: this.#isAtEnd,
      choose: this.#choose,
    });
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
      return html`
        <section>
          <div class="body" tabindex="0">
            ${this.#heading("Splitting into components")}
            <porism-split .store=${store}></porism-split>
          </div>
        </section>`;
    }
    // An error in the sheet is reported above the player.
    if (!request || (store.error && problem)) {
      return html`<p class="empty muted screen-only">The steps of the computation will appear here.</p>`;
    }
    const isPractising = this.#isPractising;
    const isComparing = this.manner.extra === "Compare" && route?.has_pairs;
    const transport = this.#transport;
    const pages = isPractising ? undefined : this.#printout?.pages;
    const passage = this.#hasMoved ? shown?.frame.passage : undefined;
    const step =
      shown && html`${foldView(transport)}${passageView(shown.frame.passage, this.#division)}`;
    const body = isPractising
      ? html`<porism-practice .store=${store} .route=${route} .request=${request}></porism-practice>`
      : step && frameView(store, shown.frame, step, { disclosure: this.#queue });
    return html`
      <section tabindex="-1" class=${store.presenting ? "presenting" : ""}>
        <div class="transport screen-only">
          ${isPractising || (problem && !route) ? nothing : html`${transportView(transport)}${this.#progress()}`}
        </div>
        <div class="body ${pages ? "screen-only" : ""}">
          ${this.#heading(route?.name ?? "Steps")} ${this.#notice()}
          ${isComparing ? html`<porism-comparison .store=${store} .route=${route} .request=${request}></porism-comparison>` : nothing}
          ${body}
        </div>
        <porism-handout .store=${store} .pages=${pages}></porism-handout>
        <p class="visually-hidden screen-only" aria-live="polite" aria-atomic="true">
          ${passage && `Step ${this.#course.label(shown?.step ?? 0)}. ${passage.title}. ${spoken(passage.sentence)}`}
        </p>
      </section>`;
  }
}

define("porism-player", PlayerPanel);
