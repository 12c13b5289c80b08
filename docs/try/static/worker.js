// Runs Python, away from the page's own thread. It answers one task at a time.

import { loadPyodide } from "./pyodide/pyodide.js";
import createPyodideModule from "./pyodide/pyodide.asm.js";

const FIRST_ARCHIVE = "stablecert";
const plainFetch = self.fetch.bind(self);

const tell = (text, share) => self.postMessage({ progress: { text, share } });
const megabytes = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`;

async function fetched(url) {
  const response = await plainFetch(url);
  if (!response.ok) throw new Error(`${url} gave the status ${response.status}`);
  return response;
}

/** Fetches the files that Python starts with, side by side, and reports how much has come. */
async function startingFiles(sizes) {
  const total = Object.values(sizes).reduce((sum, size) => sum + size);
  let arrived = 0;
  const load = async (url) => {
    const counter = new TransformStream({
      transform(chunk, output) {
        arrived += chunk.length;
        tell("Loading Python", arrived / total);
        output.enqueue(chunk);
      },
    });
    const body = (await fetched(url)).body.pipeThrough(counter);
    return [new URL(url, self.location).href, await new Response(body).arrayBuffer()];
  };
  return new Map(await Promise.all(Object.keys(sizes).map(load)));
}

async function start() {
  const manifest = await (await fetched("manifest.json")).json();
  const files = await startingFiles(manifest.start);
  const take = (url) => files.get(new URL(url, self.location).href);
  tell("Starting Python");
  // Pyodide asks for the same files. The type is for hosts that do not know WebAssembly.
  self.fetch = async (url) =>
    new Response(take(url), { headers: { "Content-Type": "application/wasm" } });
  const python = await loadPyodide({
    indexURL: new URL("pyodide/", self.location).href,
    lockFileContents: manifest.lock,
    createPyodideModule,
    stdin: () => null,
  });

  const save = (archive, bytes) => {
    python.FS.writeFile(`/${archive}.zip`, new Uint8Array(bytes));
    return `/${archive}.zip`;
  };
  // An import cannot wait for a promise, so this request blocks, as a worker's may.
  const fetchArchive = (archive) => {
    tell(`Loading ${archive}, ${megabytes(manifest.sizes[archive])}`);
    const request = new XMLHttpRequest();
    request.open("GET", `packages/${archive}.zip`, false);
    request.responseType = "arraybuffer";
    try {
      request.send();
    } catch {
      return undefined;
    }
    tell(null);
    return request.status === 200 ? save(archive, request.response) : undefined;
  };

  const sys = python.pyimport("sys");
  sys.path.append(save(FIRST_ARCHIVE, take(`packages/${FIRST_ARCHIVE}.zip`)));
  files.clear();
  const page = python.pyimport("stablecert_page");
  sys.meta_path.append(page.PackagesOnDemand(python.toPy(manifest.archives), fetchArchive));
  return (task, given) => {
    const converted = python.toPy(given);
    try {
      return JSON.parse(page.answer(task, converted));
    } finally {
      converted.destroy();
    }
  };
}

const started = start();

self.onmessage = async ({ data: { task, given } }) => {
  let answer;
  try {
    answer = await started;
  } catch (error) {
    self.postMessage({ failure: `Python could not be loaded: ${error.message}` });
    return;
  }
  tell(null);
  try {
    self.postMessage({ result: answer(task, given) });
  } catch (error) {
    const cause = error.message.trim().split("\n").at(-1);
    self.postMessage({
      failure: `${cause}. This is a fault in stablecert; please report it with the input`,
    });
  }
};
