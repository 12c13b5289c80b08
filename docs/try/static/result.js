// Shows a result of solve or verify. Python has written every number, and scaled every bar.

import { copy, element, fromTemplate, percent, refusal, save } from "./dom.js";

const FILE_NAMES = { certificate: "certificate.json", proof: "proof.html", csv: "payoffs.csv" };

export function resultCard(python, question, result, reportIsOpen) {
  const card = fromTemplate("result");
  card.root.dataset.verdict = result.verdict;
  // The one piece of markup from Python. Its writer escapes every name.
  card.report.innerHTML = result.report;
  card.verdict.append(...card.report.querySelector("p").cloneNode(true).childNodes);
  card.details.open = reportIsOpen || !result.picture;
  card.optimal.hidden = result.optimal !== true;
  card.unproved.hidden = result.optimal !== false;
  card.bound.textContent = result.paid_at_most;
  card.totals.append(...totals(result.totals));
  if (result.picture) card.picture.append(...picture(result.picture));
  card.checked.append(...result.checker.checked.map((part) => element("li", "", part)));
  card.command.append(...withWholeOptions(result.command));
  card.copy.onclick = () => copy(card.copy, result.command);
  for (const [what, name] of Object.entries(FILE_NAMES)) {
    card[what].onclick = async () => {
      const file = await python.ask(what, "download", { ...question, what }, "Writing the file");
      if (file?.error) card.trouble.replaceChildren(refusal(file));
      else if (file) save(name, file.text);
    };
  }
  return card.root;
}

/** A line must not break at an option's hyphens. */
function withWholeOptions(command) {
  const isOption = (k) => k % 2 === 1;
  const parts = command.split(/(--[a-z-]+)/);
  return parts.map((part, k) => (isOption(k) ? element("span", "option", part) : part));
}

function totals(sums) {
  if (!sums) return [];
  const figure = (title, value, rest) =>
    element("div", "", element("dt", "", title), element("dd", "", element("b", "", value), rest));
  return [
    figure("Paid", sums.paid, sums.budget && ` of a budget of ${sums.budget}`),
    figure("Unfunded", sums.unfunded, ` of ${sums.agents} agent${sums.agents > 1 ? "s" : ""}`),
  ];
}

function picture({ coalitions, claim, undrawn }) {
  const rows = coalitions.flatMap((coalition) => coalition.rows);
  const has = (key) => rows.some((row) => row[key]);
  const heading = (className, text) => Object.assign(element("th", className, text), { scope: "col" });
  const head = element(
    "tr",
    "",
    heading("name", "Agent"),
    heading("bars", ""),
    heading("number", "Payoff"),
    has("claim") && heading("number", claim),
    heading("number offered", "If she blocks"),
  );
  const table = element("table", rows.length > 12 ? "dense" : "", element("thead", "", head));
  coalitions.forEach(({ funded, rows: members }, k) => {
    const body = element("tbody", funded ? "" : "unfunded");
    body.setAttribute("aria-label", `Coalition ${k + 1}${funded ? "" : ", unfunded"}`);
    body.append(...members.map(agentRow));
    table.append(body);
  });
  const hasUnfunded = coalitions.some(({ funded }) => !funded);
  const key = (kind, text) => has(kind) && element("li", "", element("i", kind), text);
  return [
    table,
    element(
      "ul",
      "legend",
      element("li", "", element("i", "group"), "a coalition"),
      hasUnfunded && element("li", "", element("i", "group unfunded"), "an unfunded one"),
      key("payoff", "payoff"),
      key("claim", claim),
      key("share", `α × ${claim}`),
      key("offer", "payoff in the blocking coalition"),
    ),
    undrawn ? element("p", "hint", `${undrawn} more agents are not drawn. The CSV has all.`) : "",
  ];
}

function agentRow(row) {
  const track = element("div", "track");
  for (const kind of ["claim", "payoff", "share", "offer"]) {
    if (!row[kind]) continue;
    const bar = element("i", kind);
    bar.style.setProperty("--length", percent(row[kind].length));
    track.append(bar);
  }
  const name = Object.assign(element("th", "name", element("bdi", "", row.name)), { scope: "row" });
  return element(
    "tr",
    row.offer ? "blocks" : "",
    name,
    element("td", "bars", track),
    element("td", "number paid", row.payoff.text),
    row.claim && element("td", "number claimed", row.claim.text),
    element("td", "number offered", row.offer?.text),
  );
}
