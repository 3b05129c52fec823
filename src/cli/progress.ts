import { escapeControls, isInteractive } from "./terminal.js";

export interface Progress {
  show(message: string): void;
  stop(): void;
}

const CLEAR_LINE = "\r\x1b[K";

/** One line that rewrites itself, with the time so far. Silent unless the stream is a terminal. */
export function startProgress(stream: NodeJS.WriteStream): Progress {
  if (!isInteractive(stream)) return { show: () => {}, stop: () => {} };
  const start = Date.now();
  let current = "Starting";

  function draw(): void {
    const line = `[${Math.floor((Date.now() - start) / 1000)}s] ${current}`;
    // A line that wrapped could not be cleared.
    stream.write(CLEAR_LINE + line.slice(0, (stream.columns || 80) - 1));
  }

  const timer = setInterval(draw, 1000);
  return {
    show(message) {
      current = escapeControls(message);
      draw();
    },
    stop() {
      clearInterval(timer);
      stream.write(CLEAR_LINE);
    },
  };
}
