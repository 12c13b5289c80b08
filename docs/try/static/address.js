// A problem is a list of [option, value], under the names of the command's options.
// The option "problem" holds pasted text, where the command takes a file.

export const readAddress = () => [...new URLSearchParams(location.hash.slice(1))];

export function addressOf(options) {
  const text = new URLSearchParams(options).toString();
  return `#${text.replace(/%2C|%2F/g, decodeURIComponent).replace(/=(?=&|$)/g, "")}`;
}

/** What Python is asked. `file` is a dropped file, if there is one. */
export function questionOf(options, file) {
  const pasted = options.find(([name]) => name === "problem")?.[1];
  const question = { options: options.filter(([name]) => name !== "problem") };
  if (file) question.file = file;
  else if (pasted) question.file = { data: new TextEncoder().encode(pasted) };
  return question;
}
