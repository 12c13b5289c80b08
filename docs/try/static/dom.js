// Small helpers for the document. Whatever they are given stays text.

// One byte past the largest file that stablecert reads, so that it is refused with its message.
const MOST_BYTES = 2 ** 28 + 1;

export const byId = (id) => document.getElementById(id);
export const percent = (share) => `${100 * share}%`;

export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children.filter((child) => child || child === 0));
  return made;
}

/** A copy of a template, and its parts by their `data-part`. */
export function fromTemplate(id) {
  const root = byId(id).content.firstElementChild.cloneNode(true);
  const parts = [...root.querySelectorAll("[data-part]")].map((part) => [part.dataset.part, part]);
  return { root, ...Object.fromEntries(parts) };
}

/** Says why there is no result, with a button to try again if it was cancelled. */
export function refusal({ error, cancelled }, again) {
  const box = element("p", cancelled ? "notice" : "error", cancelled ? error : `Error: ${error}`);
  box.setAttribute("role", "alert");
  if (cancelled && again) {
    const button = element("button", "", "Try again");
    button.type = "button";
    button.onclick = again;
    box.append(" ", button);
  }
  return box;
}

export async function readFile(file) {
  return { name: file.name, data: new Uint8Array(await file.slice(0, MOST_BYTES).arrayBuffer()) };
}

/** Calls `take` with the files that are chosen in `input`, or dropped on `zone`. */
export function onFiles(input, zone, take, refuse) {
  const read = (files) =>
    Promise.all([...files].map(readFile)).then(take, () =>
      refuse({ error: "that cannot be read as a file" }),
    );
  input.addEventListener("change", async () => {
    if (input.files.length) await read(input.files);
    input.value = "";
  });
  const hasFiles = (event) => event.dataTransfer.types.includes("Files");
  zone.addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    event.stopPropagation();
    zone.classList.add("dragged-over");
  });
  zone.addEventListener("dragleave", () => zone.classList.remove("dragged-over"));
  zone.addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    event.stopPropagation();
    zone.classList.remove("dragged-over");
    if (event.dataTransfer.files.length) read(event.dataTransfer.files);
  });
}

export function save(name, text) {
  const link = element("a");
  link.href = URL.createObjectURL(new Blob([text]));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Copies the text. Where the browser forbids that, shows it to be copied by hand. */
export async function copy(button, text) {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    prompt("Copy this:", text);
    return;
  }
  button.dataset.label ??= button.textContent;
  button.textContent = "Copied";
  setTimeout(() => (button.textContent = button.dataset.label), 1500);
}
