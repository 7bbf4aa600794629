// What every form says when its user is about to replace a change that they have not seen.

export function changedMeanwhile(what: string, to?: string): string {
  return `The ${what} was changed ${to === undefined ? "" : `to “${to}” `}while you were editing.`;
}

/** Fails a save once. Whoever throws it must let the next one through. */
export function conflict(what: string, to?: string): Error {
  return new Error(`${changedMeanwhile(what, to)} Save again to replace that with yours.`);
}
