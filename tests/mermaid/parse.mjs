// Reads a JSON list of diagrams on standard input, and prints what Mermaid finds in each.
// @ts-check
import { text } from "node:stream/consumers";
import { JSDOM } from "jsdom";

// Mermaid looks for a window as soon as it is loaded.
const { window } = new JSDOM("");
Object.assign(globalThis, { window, document: window.document });
const { default: mermaid } = await import("mermaid");

/**
 * @param {string} source
 * @returns {Promise<{states: number, labelled: number, unlabelled: number} | {error: string}>}
 */
async function count(source) {
  try {
    await mermaid.parse(source);
    /** @type {any} */
    const { db } = await mermaid.mermaidAPI.getDiagramFromText(source);
    /** @type {{relationTitle?: string}[]} */
    const arrows = db.getRelations();
    /** @type {string[]} */
    const ids = [...db.getStates().keys()];
    const labelled = arrows.filter((arrow) => arrow.relationTitle).length;
    const states = ids.filter((id) => !id.startsWith("root_")).length;
    return { states, labelled, unlabelled: arrows.length - labelled };
  } catch (error) {
    return { error: String(error) };
  }
}

const counts = [];
for (const source of JSON.parse(await text(process.stdin))) {
  counts.push(await count(source));
}
console.log(JSON.stringify(counts));
