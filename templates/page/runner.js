
// Runs a typed word, as `nerode run` does.

/** @typedef {{states: number[], arrows: [number, number][], output: string[]}} Moment */

/** @type {(text: string) => boolean} */
const isCharacter = (text) => [...text].length === 1;

/** @type {(alphabet: string[], text: string) => string[]} */
function splitWord(alphabet, text) {
  if (["ε", "ϵ", "λ", "Λ"].includes(text) && !alphabet.includes(text)) return [];
  if (alphabet.every(isCharacter)) return [...text];
  const word = [];
  for (let rest = text; rest; ) {
    // A symbol may hold blanks and commas itself, so the longest that fits is taken.
    const ends = [...rest.matchAll(/[,\p{White_Space}]/gu)].map((match) => match.index).concat(rest.length);
    const end = ends.filter((at) => alphabet.includes(rest.slice(0, at))).pop() ?? ends[0];
    if (end > 0) word.push(rest.slice(0, end));
    rest = rest.slice(end + 1);
  }
  return word;
}

/** The moments before and after each symbol, and whether the outputs were ever in doubt.
 * @type {(machine: Machine, word: string[]) => {moments: Moment[], isAmbiguous: boolean}} */
function runWord(machine, word) {
  /** @type {Moment[]} */
  const moments = [];
  let isAmbiguous = false;
  for (const symbol of [null, ...word]) {
    const before = moments.at(-1);
    const states = new Set(before ? [] : machine.starts);
    /** @type {[number, number][]} */
    const arrows = [];
    const outputs = new Set();
    /** @type {(from: number, input: string | null) => void} */
    const follow = (from, input) => {
      for (const move of machine.states[from].moves.filter((move) => move.input === input)) {
        states.add(move.to);
        arrows.push([from, move.to]);
        outputs.add(move.output);
        isAmbiguous ||= input === null && move.output !== null;
      }
    };
    before?.states.forEach((state) => follow(state, symbol));
    // A set's own loop also visits what is added on the way.
    states.forEach((state) => follow(state, null));
    states.forEach((state) => outputs.add(machine.states[state].output));
    outputs.delete(null);
    isAmbiguous ||= outputs.size > 1;
    moments.push({ states: [...states].sort((a, b) => a - b), arrows, output: [...(before?.output ?? []), ...outputs] });
  }
  return { moments, isAmbiguous };
}

/** @type {(machine: Machine, word: string[], last: Moment, isAmbiguous: boolean) => string} */
function verdictOf(machine, word, last, isAmbiguous) {
  const stranger = word.find((symbol) => !machine.alphabet.includes(symbol));
  const reason = stranger === undefined ? "." : `: “${stranger}” is not in the alphabet.`;
  if (machine.isAcceptor) {
    return (last.states.some((state) => machine.states[state].accepting) ? "Accepted" : "Rejected") + reason;
  }
  if (isAmbiguous) return "Several outputs are possible.";
  const output = last.output.join(last.output.every(isCharacter) ? "" : " ") || "(empty)";
  return last.states.length ? `Output ${output}` : `Stuck after the output ${output}${reason}`;
}

for (const form of all(".runner")) {
  const subject = Number(form.dataset.machine);
  const machine = /** @type {Machine} */ (subjects[subject].machine);
  const input = /** @type {HTMLInputElement} */ (all("input", form)[0]);
  const [tape, position, verdict] = all(".tape, .position, .verdict", form);
  let read = 0;

  /** @type {(go: string) => void} */
  const show = (go) => {
    const word = splitWord(machine.alphabet, input.value);
    const { moments, isAmbiguous } = runWord(machine, word);
    const wanted = { start: 0, back: read - 1, next: read + 1, around: (read + 1) % moments.length }[go];
    read = Math.max(0, Math.min(wanted ?? word.length, word.length));
    const { states, arrows } = moments[read];
    const names = states.map((state) => machine.states[state].name).join(", ");
    tape.replaceChildren(...word.map((symbol, at) => create("span", at < read ? "read" : "", symbol)));
    position.textContent = `After ${read} of ${word.length}: ${names ? `in ${names}` : "no state is left"}.`;
    verdict.textContent = read === word.length ? verdictOf(machine, word, moments[read], isAmbiguous) : "";
    shine("lit", [{ subject, states, arrows }]);
  };
  form.hidden = false;
  input.addEventListener("input", () => show("end"));
  input.addEventListener("focus", () => show("end"), { once: true });
  all("button", form).forEach((button) => button.addEventListener("click", () => show(button.dataset.go ?? "")));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    show("around");
  });
}
