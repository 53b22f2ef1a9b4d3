"use strict";
// Lights up states in the diagrams and tables of a machine.

/** @typedef {{subject: number, states: number[], arrows?: [number, number][]}} Focus */
/** @typedef {{input: string | null, to: number, output: string | null}} Move */
/** @typedef {{name: string, accepting: boolean, output: string | null, moves: Move[]}} State */
/** @typedef {{isAcceptor: boolean, alphabet: string[], starts: number[], states: State[]}} Machine */
/** @typedef {"lit" | "pointed"} Light */

/** @type {{origins: Focus[][], machine: Machine | null}[]} */
const subjects = JSON.parse(document.getElementById("subjects")?.textContent ?? "[]");

/** @type {(selector: string, root?: ParentNode) => HTMLElement[]} */
const all = (selector, root = document) => Array.from(root.querySelectorAll(selector));

/** @type {(tag: string, className: string, text?: string) => HTMLElement} */
const create = (tag, className, text = "") =>
  Object.assign(document.createElement(tag), { className, textContent: text });

/** @type {(element: HTMLElement) => Focus[]} */
const focusOf = ({ dataset: { subject, states } }) =>
  states ? [{ subject: Number(subject), states: states.split(" ").map(Number) }] : [];

/** What the states were made from, such as the members of a subset.
 * @type {(focus: Focus) => Focus[]} */
const originsOf = (focus) => focus.states.flatMap((state) => subjects[focus.subject].origins[state] ?? []);

/** @type {(light: Light, focuses: Focus[]) => void} */
function shine(light, focuses) {
  all(`.${light}`).forEach((element) => element.classList.remove(light));
  for (const { subject, states, arrows = [] } of focuses) {
    const parts = [
      ...states.map((state) => `[data-state="${state}"]`),
      ...arrows.map(([from, to]) => `[data-from="${from}"][data-to="${to}"]`),
    ];
    for (const root of parts.length ? all(`[data-diagram="${subject}"], [data-table="${subject}"]`) : []) {
      all(parts.join(), root).forEach((element) => element.classList.add(light));
    }
  }
}

const peek = document.body.appendChild(create("div", "peek"));
peek.setAttribute("aria-hidden", "true");
peek.hidden = true;

/** Shows a copy of each diagram that is lit but scrolled out of sight.
 * @type {(focuses: Focus[]) => void} */
function peekAt(focuses) {
  const copies = [...new Set(focuses.map((focus) => focus.subject))].flatMap((subject) => {
    const diagrams = all(`[data-diagram="${subject}"] > svg`);
    const isInSight = diagrams.some((diagram) => {
      const { top, bottom, height } = diagram.getBoundingClientRect();
      return height > 0 && top > -height / 4 && bottom < innerHeight + height / 4;
    });
    return isInSight ? [] : diagrams.slice(0, 1).map((diagram) => diagram.cloneNode(true));
  });
  peek.replaceChildren(...copies);
  all("[id]", peek).forEach((element) => element.removeAttribute("id"));
  peek.hidden = copies.length === 0;
}

/** Lights `focuses` and their origins, and brings the origins into sight.
 * @type {(light: Light, focuses: Focus[]) => void} */
function reveal(light, focuses) {
  const origins = focuses.flatMap(originsOf);
  shine(light, [...focuses, ...origins]);
  peekAt(origins.length ? origins : focuses);
}

/** @type {(event: Event) => void} */
function point({ target }) {
  if (!(target instanceof Element)) return;
  const pointer = /** @type {HTMLElement | null} */ (target.closest(".pointer"));
  const node = /** @type {HTMLElement | null} */ (target.closest("[data-diagram] .node"));
  const diagram = /** @type {HTMLElement | null} */ (target.closest("[data-diagram]"));
  if (pointer) reveal("pointed", focusOf(pointer));
  else if (node) reveal("pointed", [{ subject: Number(diagram?.dataset.diagram), states: [Number(node.dataset.state)] }]);
  else if (document.querySelector(".pointed")) reveal("pointed", []);
}

// Scrolling slides text under a resting mouse, which must not put out what the keyboard has lit.
let mouse = { x: NaN, y: NaN };
document.addEventListener("pointermove", ({ x, y }) => (mouse = { x, y }));
document.addEventListener("pointerover", (event) => {
  const isResting = event.x === mouse.x && event.y === mouse.y;
  if (!(isResting && document.querySelector(".pointer:focus"))) point(event);
});
document.addEventListener("focusin", point);

// A table or a list is one stop for Tab, and the arrow keys move inside it.
for (const group of all("table, ul, p")) {
  const pointers = all(".pointer", group);
  pointers.forEach((pointer, index) => {
    pointer.tabIndex = index === 0 ? 0 : -1;
    pointer.addEventListener("keydown", (event) => {
      const next = pointers[index + ({ ArrowLeft: -1, ArrowRight: 1 }[event.key] ?? NaN)];
      if (!next) return;
      event.preventDefault();
      next.focus();
    });
  });
}
