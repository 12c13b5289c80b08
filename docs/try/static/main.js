// Starts the page, and shows the tab that the address asks for.

import { readAddress } from "./address.js";
import { check } from "./check.js";
import { byId } from "./dom.js";
import { explore } from "./explore.js";
import { showExample } from "./paper.js";
import { Python } from "./python.js";

const FIRST_EXAMPLE = "example-1";
const examples = new Map(Object.entries(JSON.parse(byId("examples").textContent)));

const python = new Python((status) => {
  byId("status").hidden = !status;
  if (!status) return;
  const text = `${status.text}…`;
  if (byId("status-text").textContent !== text) byId("status-text").textContent = text;
  if (status.share === undefined) byId("progress").removeAttribute("value");
  else byId("progress").value = status.share;
});
const showProblem = explore(python, Object.entries(examples.get(FIRST_EXAMPLE).address));
check(python);

function route() {
  const options = readAddress();
  const asked = new Map(options);
  const tab = ["check", "paper"].find((name) => asked.has(name)) ?? "explore";
  for (const name of ["explore", "paper", "check"]) {
    byId(name).hidden = name !== tab;
    byId(`${name}-tab`).ariaCurrent = name === tab ? "page" : null;
  }
  const example = examples.has(asked.get("paper")) ? asked.get("paper") : FIRST_EXAMPLE;
  byId("from-the-paper").hidden = tab === "check";
  for (const link of byId("from-the-paper").querySelectorAll("a")) {
    link.ariaCurrent = tab === "paper" && link.hash === `#paper=${example}` ? "true" : null;
  }
  if (tab === "paper") showExample(python, examples.get(example));
  if (tab === "check") python.ask("prepare", "prepare", {}, "Loading the checker");
  if (tab === "explore") showProblem(options);
}

byId("unserved").remove();
byId("cancel").onclick = () => python.cancel();
// A file that misses its target would replace the page, and all that was typed.
for (const type of ["dragover", "drop"]) {
  addEventListener(type, (event) => {
    if (event.dataTransfer.types.includes("Files")) event.preventDefault();
  });
}
addEventListener("hashchange", route);
route();
