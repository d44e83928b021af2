// Undo and Redo. The browser's own cannot take back a whole draft with its name and drawings.
function makeUndo() {
  const MOST_CHARACTERS = 100e6, MOST_STEPS = 2000, PAUSE = 1500;
  let past = [], future = [], run = {};

  return {
    // Keys of one `kind` that follow each other in one place are undone together.
    record(before, kind, caretAfter) {
      const continues = kind && kind === run.kind && Date.now() - run.time < PAUSE
        && before.from === run.caret && before.to === run.caret;
      [run, future] = [{ kind, caret: caretAfter, time: Date.now() }, []];
      if (continues) return;
      past.push(before);
      let size = past.reduce((sum, step) => sum + step.draft.text.length, 0);
      while (size > MOST_CHARACTERS || past.length > MOST_STEPS) size -= past.shift().draft.text.length;
    },
    // The step to go to, if there is one.
    step(isBack, now) {
      const [source, target] = isBack ? [past, future] : [future, past];
      run = {};
      if (source.length) target.push(now);
      return source.pop();
    },
  };
}
