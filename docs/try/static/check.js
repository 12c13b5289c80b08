// The tab Check: a certificate, and perhaps a problem file, put to the checker.

import { byId, element, fromTemplate, onFiles, readFile, refusal } from "./dom.js";

export function check(python) {
  const given = {};
  let latest = 0;

  const refuse = (result) => byId("report").replaceChildren(refusal(result, update));

  async function update(unlimited) {
    byId("certificate-name").textContent = given.certificate?.name ?? "";
    byId("problem-name").textContent = given.problem?.name ?? "";
    byId("remove-problem").hidden = !given.problem;
    if (!given.certificate) return;
    const turn = ++latest;
    // The last file's verdict must never stand beside this file's name.
    byId("report").replaceChildren();
    const question = { ...given, unlimited: unlimited === true };
    const report = await python.ask("check", "check", question, "Checking");
    if (turn !== latest) return;
    if (report.error) refuse(report);
    else byId("report").replaceChildren(reportCard(report, () => update(true)));
  }

  const take = (key) => (files) => {
    given[key] = files[0];
    update();
  };
  onFiles(byId("certificate-file"), byId("check"), take("certificate"), refuse);
  onFiles(byId("problem-file"), byId("problem-zone"), take("problem"), refuse);
  byId("remove-problem").onclick = () => {
    delete given.problem;
    byId("problem-file").focus();
    update();
  };
  for (const button of document.querySelectorAll("[data-sample]")) {
    button.onclick = async () => {
      const name = button.dataset.sample;
      const response = await fetch(`samples/${name}`).catch(() => null);
      if (!response?.ok) return refuse({ error: `${name} could not be loaded` });
      take("certificate")([await readFile(new File([await response.blob()], name))]);
    };
  }
}

function reportCard(report, liftLimit) {
  if (report.accepted) {
    const card = fromTemplate("accepted");
    card.proved.textContent = report.reason;
    card.problem.textContent = report.problem;
    card.checked.append(...report.checked.map((part) => element("li", "", part)));
    return card.root;
  }
  const card = fromTemplate(report.past_limit ? "undecided" : "rejected");
  card.reason.textContent = report.reason;
  if (card.lift) card.lift.onclick = liftLimit;
  return card.root;
}
