// The tab Explore: every change of the form asks Python again, and moves to the address.

import { addressOf, questionOf } from "./address.js";
import { Breakpoints } from "./breakpoints.js";
import { byId, copy, element, onFiles, refusal } from "./dom.js";
import { arrange, fields, file, fillForm, form, readForm, useFile } from "./form.js";
import { resultCard } from "./result.js";
import { Slider } from "./slider.js";

const TYPING_PAUSE_MS = 250;
// Safari refuses to change the address more often.
const ADDRESS_PAUSE_MS = 300;
const LONGEST_ADDRESS = 100_000;
const NO_PARTITION = { error: "give a partition, like 1, 3 | 2" };

export function explore(python, firstExample) {
  const slider = new Slider((alpha) => {
    fields.alpha.value = alpha;
    fields.endowment.value = "";
    update();
  });
  const breakpoints = new Breakpoints(python, slider);
  let latest = 0;
  let shown = null;
  let address = null;
  let typing, moving;

  async function update() {
    clearTimeout(typing);
    const turn = ++latest;
    breakpoints.outdate();
    const options = readForm();
    const question = questionOf(options, file);
    setAddress(file ? null : options);
    byId("outcome").ariaBusy = true;
    const lacksPartition =
      fields.mode.value === "own" && !options.some(([name]) => /^partition|^team-/.test(name));
    const label = fields.mode.value === "best" ? "Searching" : "Solving";
    const result = lacksPartition
      ? NO_PARTITION
      : await python.ask("explore", "solve", question, label);
    if (turn !== latest) {
      // While the slider moves, results that are already outdated still show the way.
      if (result?.verdict && byId("outcome").ariaBusy === "true") showResult(question, result);
      return;
    }
    byId("outcome").ariaBusy = false;
    if (result.error) return showRefusal(result);
    showResult(question, result);
    if (result.address) setAddress(result.address);
    breakpoints.show(question, result.slider, fields.mode.value);
  }

  function showResult(question, result) {
    shown = result;
    const before = byId("outcome").querySelector(":has(.picture table) details");
    byId("outcome").replaceChildren(resultCard(python, question, result, before?.open));
    byId("outcome").inert = false;
    byId("refusal").replaceChildren();
    byId("notes").replaceChildren(...result.notes.map((note) => element("p", "", note)));
    const headlines = [...byId("outcome").querySelectorAll(".verdict, .best:not([hidden])")];
    byId("announcement").textContent = headlines.map((line) => line.textContent).join(" ");
    fields.alpha.placeholder = result.alpha;
    fields.endowment.placeholder = result.endowment;
  }

  function showRefusal(result) {
    byId("refusal").replaceChildren(refusal(result, update));
    byId("outcome").inert = true;
    byId("notes").replaceChildren();
    byId("interval").textContent = fields.alpha.placeholder = fields.endowment.placeholder = "";
    for (const field of form.querySelectorAll("details [name]")) {
      if (result.error.includes(`--${field.name}`)) field.closest("details").open = true;
    }
  }

  function setAddress(options) {
    const text = options && addressOf(options);
    const fits = text && text.length <= LONGEST_ADDRESS;
    address = fits ? text : "#";
    byId("share").disabled = !fits;
    byId("too-long").hidden = !text || fits;
    byId("explore-tab").href = address;
    clearTimeout(moving);
    const before = location.hash;
    moving = setTimeout(() => {
      const hasLeft = byId("explore").hidden || location.hash !== before;
      if (!hasLeft) history.replaceState(null, "", address);
    }, ADDRESS_PAUSE_MS);
  }

  function takeFile(chosen) {
    byId("origin").hidden = true;
    useFile(chosen);
    update();
  }

  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("input", ({ target }) => {
    if (!target.name) return;
    if (target === fields.alpha) fields.endowment.value = "";
    if (target === fields.endowment) fields.alpha.value = "";
    if (target === fields.claims) byId("origin").hidden = true;
    if (target.value === "own" && target.name === "mode") {
      fields.partition.value ||= shown?.partition ?? "";
    }
    arrange(true);
    latest++;
    breakpoints.outdate();
    byId("outcome").ariaBusy = true;
    clearTimeout(typing);
    typing = setTimeout(update, target.matches("select, [type=radio]") ? 0 : TYPING_PAUSE_MS);
  });
  onFiles(byId("table-file"), byId("explore"), ([chosen]) => takeFile(chosen), showRefusal);
  byId("remove-file").onclick = () => {
    takeFile(null);
    fields.claims.focus();
  };
  byId("share").onclick = () => copy(byId("share"), new URL(address, location).href);

  /** Shows the problem of an address, unless that is the one in the form. */
  return (options) => {
    if (addressOf(options) === address) return;
    byId("origin").hidden = options.length > 0;
    const unused = fillForm(options.length ? options : firstExample);
    byId("unused").hidden = !unused.length;
    byId("unused").textContent = `Left out of the address, as it does not apply: ${unused.join(", ")}.`;
    update();
  };
}
