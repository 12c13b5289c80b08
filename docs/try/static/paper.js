// The tab The paper: one problem, solved by the printed algorithm and by the repaired one.

import { addressOf, questionOf } from "./address.js";
import { byId, element, refusal } from "./dom.js";
import { resultCard } from "./result.js";

const SIDES = [
  { title: "The printed algorithm", options: [["algorithm", "published"]] },
  { title: "The repaired algorithm", options: [["algorithm", "top-coalition"]] },
];
const ONLY_SIDE = [{ title: "A search of all partitions", options: [] }];

export function showExample(python, example) {
  byId("example-title").textContent = example.title;
  byId("example-text").textContent = example.text;
  byId("example-audit").hash = example.counterexample ?? "examples-and-side-remarks";
  const sides = example.printed === false ? ONLY_SIDE : SIDES;
  byId("sides").replaceChildren(
    ...sides.map(({ title, options }) =>
      side(python, title, [...Object.entries(example.address), ...options]),
    ),
  );
}

function side(python, title, options) {
  const link = Object.assign(element("a", "", "Open in Explore"), { href: addressOf(options) });
  const place = element("div", "outcome");
  const question = questionOf(options);
  const fill = async () => {
    place.ariaBusy = true;
    const result = await python.ask(title, "solve", question, "Solving");
    if (!result) return;
    place.replaceChildren(
      result.error ? refusal(result, fill) : resultCard(python, question, result, false),
    );
    place.ariaBusy = false;
  };
  fill();
  return element("section", "side", element("header", "", element("h3", "", title), link), place);
}
