import type { Control } from './controls';

export const MAX_STEPS = 3;

class Branch {
  tries = 0;
  isExhausted = false;
  /** The branches of the controls that were available here on the last visit. */
  next: Branch[] = [];
  private readonly known = new Map<string, Branch>();

  to({ id }: Control): Branch {
    const branch = this.known.get(id) ?? new Branch();
    this.known.set(id, branch);
    return branch;
  }
}

/** Remembers which sequences of controls have been tried on a page, and picks the most promising of the rest. */
export class SearchTree {
  private readonly root = new Branch();
  /** Keyed by the buttons and links in a sequence: one that fails with one option rarely works with another. */
  private readonly penalties = new Map<string, number>();

  get isExhausted(): boolean {
    return this.root.isExhausted;
  }

  /** Picks the control to try after `taken`. A lower weight means a more promising control. */
  pick(taken: Control[], controls: Control[], weightOf: (control: Control) => number): Control | undefined {
    const branch = taken.reduce((from, control) => from.to(control), this.root);
    const isOpen = ({ kind, group, id }: Control): boolean =>
      kind !== 'choice' ||
      (taken.length < MAX_STEPS - 1 && !taken.some((other) => other.id === id || (group && other.group === group)));
    const open = controls.filter(isOpen);
    branch.next = open.map((control) => branch.to(control));
    const costOf = (control: Control): number => {
      const penalties = control.kind === 'choice' ? 0 : (this.penalties.get(pressesOf([...taken, control])) ?? 0);
      return weightOf(control) * (1 + branch.to(control).tries + penalties);
    };
    return open.filter((control) => !branch.to(control).isExhausted).sort((a, b) => costOf(a) - costOf(b))[0];
  }

  /** Records a tried sequence. `penalty` is 0 if it found a wanted outcome, and higher the less useful it was. */
  record(taken: Control[], penalty: number): void {
    const branches = [this.root];
    for (const [index, control] of taken.entries()) {
      branches.unshift((branches[0] ?? this.root).to(control));
      const presses = pressesOf(taken.slice(0, index + 1));
      if (control.kind !== 'choice') this.penalties.set(presses, (this.penalties.get(presses) ?? 0) + penalty);
    }
    for (const [index, branch] of branches.entries()) {
      branch.tries++;
      branch.isExhausted = index === 0 || branch.next.every(({ isExhausted }) => isExhausted);
    }
  }
}

const pressesOf = (controls: Control[]): string =>
  controls.flatMap(({ kind, id }) => (kind === 'choice' ? [] : id)).join('\n');
