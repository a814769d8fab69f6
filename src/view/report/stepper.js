// Replays the frames that stepper.rs wrote into the page.
"use strict";

/** @typedef {"first" | "back" | "next" | "last"} Move */

/** @type {Record<string, Move | undefined>} */
const KEYS = { ArrowLeft: "back", ArrowRight: "next", Home: "first", End: "last" };

/**
 * Scrolls a pane, and never the page, until the target is in view.
 * @param {Element | null} pane
 * @param {Element | null | undefined} target
 */
function reveal(pane, target) {
  if (!pane || !target) return;
  const outer = pane.getBoundingClientRect();
  const inner = target.getBoundingClientRect();
  // A table's headings stick to the edges, where they would cover a cell.
  const left = outer.left + (pane.querySelector("th")?.offsetWidth ?? 0);
  const top = outer.top + (pane.querySelector("th")?.offsetHeight ?? 0);
  if (inner.left < left || inner.right > outer.right) {
    pane.scrollLeft += (inner.left + inner.right - left - outer.right) / 2;
  }
  if (inner.top < top || inner.bottom > outer.bottom) {
    pane.scrollTop += (inner.top + inner.bottom - top - outer.bottom) / 2;
  }
}

class Stepper {
  /** @param {HTMLElement} root */
  constructor(root) {
    this.root = root;
    this.step = 0;
    this.frames = this.all(".frame");
    this.slider = /** @type {HTMLInputElement} */ (root.querySelector("input"));
    this.rows = root.querySelector("tbody")?.rows;
    this.changes = this.frames.map((frame) => this.all("[data-cell]", frame));
    this.firstTexts = new Map(
      this.changes.flat().map(({ dataset }) => [dataset.cell, this.cell(dataset.cell)?.textContent ?? ""]),
    );
    this.slider.addEventListener("input", () => this.show(this.slider.valueAsNumber));
    for (const button of this.all("button")) {
      button.addEventListener("click", () => this.move(/** @type {Move} */ (button.dataset.move)));
    }
    root.hidden = false;
    this.show(0);
  }

  /**
   * @param {string} selector
   * @param {HTMLElement} [parent]
   * @returns {HTMLElement[]}
   */
  all(selector, parent = this.root) {
    return Array.from(parent.querySelectorAll(selector));
  }

  /**
   * @param {string} [place] a row and a column, as "2,3"
   * @returns {HTMLTableCellElement | undefined}
   */
  cell(place) {
    if (!place) return undefined;
    const [row, column] = place.split(",").map(Number);
    return this.rows?.[row]?.cells[column];
  }

  /** @param {Move} move */
  move(move) {
    this.show({ first: 0, back: this.step - 1, next: this.step + 1, last: Infinity }[move]);
  }

  /** @param {number} step */
  show(step) {
    this.frames[this.step].hidden = true;
    this.step = Math.max(0, Math.min(step, this.frames.length - 1));
    this.frames[this.step].hidden = false;
    this.slider.valueAsNumber = this.step;
    this.all("output")[0].textContent = `Step ${this.step + 1} of ${this.frames.length}`;
    this.showTable();
    this.showTree();
  }

  showTable() {
    const texts = new Map(this.firstTexts);
    for (const change of this.changes.slice(0, this.step + 1).flat()) {
      texts.set(change.dataset.cell, change.textContent ?? "");
    }
    texts.forEach((text, place) => this.cell(place)?.replaceChildren(text));
    this.all("td.marked").forEach((cell) => cell.classList.remove("marked"));
    const marked = (this.frames[this.step].dataset.marked ?? "").split(" ").map((place) => this.cell(place));
    marked.forEach((cell) => cell?.classList.add("marked"));
    reveal(this.root.querySelector(".board"), marked[0]);
  }

  showTree() {
    for (const { classList, dataset } of this.all("[data-appears]")) {
      const [appears, finished] = [Number(dataset.appears), Number(dataset.finished ?? -1)];
      classList.toggle("future", appears > this.step);
      classList.toggle("fresh", appears === this.step || finished === this.step);
      classList.toggle("pending", finished > this.step);
    }
    reveal(this.root.querySelector(".growing"), this.root.querySelector(".node.fresh"));
  }

  /** @returns {number} how many pixels of its height are in the window */
  visibleHeight() {
    const { top, bottom } = this.root.getBoundingClientRect();
    return Math.min(bottom, innerHeight) - Math.max(top, 0);
  }
}

const steppers = Array.from(
  document.querySelectorAll(".stepper"),
  (root) => new Stepper(/** @type {HTMLElement} */ (root)),
);

document.addEventListener("keydown", (event) => {
  const move = KEYS[event.key];
  if (!move || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  const visible = steppers.filter((stepper) => stepper.visibleHeight() > 0);
  const focused = visible.find((stepper) => stepper.root.contains(document.activeElement));
  // Outside a stepper, Home and End still scroll the page.
  if (!focused && !event.key.startsWith("Arrow")) return;
  const chosen = focused ?? visible.sort((a, b) => b.visibleHeight() - a.visibleHeight())[0];
  if (!chosen) return;
  event.preventDefault();
  chosen.move(move);
});
