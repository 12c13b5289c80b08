// The page's end of a worker: a queue of tasks, of which the running one can be stopped.

// Starting Python again takes a moment, so an outdated task may first try to finish.
const PATIENCE_MS = 4000;

export class Python {
  #worker = null;
  #waiting = [];
  #running = null;
  #onStatus;

  /** `onStatus` gets `{text, share}` during work, and null when there is none. */
  constructor(onStatus = () => {}) {
    this.#onStatus = onStatus;
  }

  /**
   * The task's result, which may be `{error}`. A later question on the same `topic` replaces this
   * one; if this one has no result by then, it gives null.
   */
  ask(topic, task, given, label) {
    this.withdraw(topic);
    return new Promise((resolve) => {
      this.#waiting.push({ topic, task, given, label, resolve });
      this.#next();
    });
  }

  withdraw(topic) {
    for (const job of this.#waiting) if (job.topic === topic) job.resolve(null);
    this.#waiting = this.#waiting.filter((job) => job.topic !== topic);
    if (this.#running?.topic === topic) this.#stopUnlessDoneSoon(this.#running);
  }

  #stopUnlessDoneSoon(job) {
    setTimeout(() => {
      if (this.#running !== job) return;
      if (job.isLoading) this.#stopUnlessDoneSoon(job);
      else this.#stop(null);
    }, PATIENCE_MS);
  }

  cancel() {
    const cancelled = { error: "Cancelled.", cancelled: true };
    for (const job of this.#waiting.splice(0)) job.resolve(cancelled);
    if (this.#running) this.#stop(cancelled);
  }

  #next() {
    if (this.#running) return;
    const job = (this.#running = this.#waiting.shift() ?? null);
    if (!job) return this.#onStatus(null);
    job.isLoading = !this.#worker;
    this.#onStatus({ text: job.isLoading ? "Loading Python" : job.label });
    this.#worker ??= this.#start();
    this.#worker.postMessage({ task: job.task, given: job.given });
  }

  #start() {
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    worker.onerror = () => this.#stop({ error: "Python could not be loaded; check the connection" });
    worker.onmessage = ({ data: { progress, failure, result } }) => {
      if (failure) return this.#stop({ error: failure });
      if (result) return this.#finish(result);
      this.#running.isLoading = Boolean(progress.text);
      this.#onStatus(progress.text ? progress : { text: this.#running.label });
    };
    return worker;
  }

  // Nothing else interrupts Python on a plain static host. The next task starts a new worker.
  #stop(result) {
    this.#worker.onmessage = this.#worker.onerror = null;
    this.#worker.terminate();
    this.#worker = null;
    this.#finish(result);
  }

  #finish(result) {
    this.#running?.resolve(result);
    this.#running = null;
    this.#next();
  }
}
