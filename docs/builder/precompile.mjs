// node precompile.mjs PAGE DOCS runs precompile.py under Pyodide, with those two folders in view.

import { loadPyodide } from "pyodide";

const [page, docs] = process.argv.slice(2);
const python = await loadPyodide();
python.mountNodeFS("/page", page);
python.mountNodeFS("/docs", docs);
try {
  python.runPython("import runpy; runpy.run_path('/docs/builder/precompile.py', run_name='__main__')");
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
