// The form of the tab Explore, to and from a list of options. Each field has its option's name.

import { byId } from "./dom.js";

export const form = byId("problem");
export const fields = form.elements;
const isProblemFile = (text) => /^\s*\{|^\s*[a-z_]+\s*=/m.test(text);
const isList = (text) => !/[\n\t]/.test(text) && !isProblemFile(text);
/** Without the brackets of (2, 6, 22), or the last comma of a list that is being typed. */
const bareList = (text) => text.replace(/^[([](.+,.+)[)\]]$/, "$1").replace(/(.),$/, "$1");
const named = () => [...fields].filter((field) => field.name && field.name !== "mode");

/** The dropped file, which stands in for the typed claims. */
export let file = null;
let wasProblemFile = false;

export function useFile(chosen) {
  file = chosen;
  if (file) form.querySelectorAll("#table-options [name]").forEach((field) => (field.value = ""));
  arrange(true);
}

/** Shows the fields that apply. A hidden field keeps its text, and is not read. */
export function arrange(isEdit) {
  const text = fields.claims.value.trim();
  const statesAll = file ? /\.(json|toml)$/i.test(file.name) : isProblemFile(text);
  if (isEdit && statesAll && !wasProblemFile) {
    // Options override a problem file, and these were meant for other claims.
    for (const field of form.querySelectorAll("[data-overrides]")) field.value = "";
  }
  wasProblemFile = statesAll;
  const isTyped = !file && isList(text);
  const applies = {
    typing: !file,
    file: Boolean(file),
    list: isTyped,
    table: !isTyped && !statesAll,
    [fields.mode.value]: true,
  };
  for (const part of form.querySelectorAll("[data-for]")) part.hidden = !applies[part.dataset.for];
  byId("file-name").textContent = file?.name ?? "";
  fields.claims.rows = Math.min(9, Math.max(2, text.split("\n").length));
}

export function readForm() {
  const options = [];
  for (const field of named()) {
    const text = field.value.trim();
    if (!text || field.closest("[data-for][hidden]")) continue;
    // A table may begin with an empty cell, so only its end is trimmed.
    if (field === fields.claims && !isList(text)) options.push(["problem", field.value.trimEnd()]);
    else if (field === fields.claims) options.push(["claims", bareList(text)]);
    else if ("repeats" in field.dataset) {
      options.push(...text.split(/\s*\n\s*/).map((line) => [field.name, line]));
    } else options.push([field.name, text]);
  }
  if (fields.mode.value === "best") options.push(["best", ""]);
  return options;
}

/** Returns the names of the options that the form cannot use. */
export function fillForm(options) {
  form.reset();
  file = null;
  for (const [name, value] of options) {
    const field = named().find((field) => field.name === (name === "problem" ? "claims" : name));
    if (name === "best") fields.mode.value = "best";
    if (name === "partition" || name === "team-column") fields.mode.value = "own";
    if (field) setField(field, value);
  }
  arrange(false);
  const used = new Set(readForm().map(([name]) => name));
  if (used.has("claims") || used.has("problem")) used.add("claims").add("problem");
  return options.filter(([name, value]) => value && !used.has(name)).map(([name]) => name);
}

function setField(field, value) {
  if ("repeats" in field.dataset && field.value) value = `${field.value}\n${value}`;
  if (field.dataset.default === value) value = "";
  field.value = value;
  if (field.options && field.value !== value) {
    // Python reads it, and names the fault if it is one.
    field.add(new Option(value, value));
    field.value = value;
  }
  const details = field.closest("details");
  if (details && value) details.open = true;
}
