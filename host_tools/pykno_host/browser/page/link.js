// Talks to `pykno sim`. The token is after the # of the address, which a browser never sends.

const headers = { "X-Pykno-Token": encodeURIComponent(location.hash.slice(1)) };
const GONE = "pykno sim has stopped. Start it again, and open the address that it prints.";

let version = 0;
let queue = Promise.resolve();
let listener;

addEventListener("hashchange", () => location.reload());

async function ask(path, options) {
  const response = await fetch(path, { headers, ...options }).catch(() => {
    throw new Error(GONE);
  });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error);
  if (answer.version > version) {
    version = answer.version;
    listener.show(answer);
  }
}

// Actions go one at a time, in order. The promise says whether this one was done.
export function act(name, more = {}) {
  const body = JSON.stringify({ do: name, ...more });
  queue = queue.then(() => ask("do", { method: "POST", body })).then(
    () => (listener.complain(""), true),
    (error) => (listener.complain(error.message), false),
  );
  return queue;
}

// `show` gets each new view, `complain` each refusal, and `stop` the end.
export async function watch(newListener) {
  listener = newListener;
  try {
    for (;;) await ask(`view?after=${version}`);
  } catch (error) {
    listener.stop(error.message);
  }
}
