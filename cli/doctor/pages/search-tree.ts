import type { Control } from './controls';

export const MAX_STEPS = 3;

class Branch {
  tries = 0;
  isExhausted = false;
  /** The controls that were open to choose here last time. */
  next: Branch[] = [];
  private readonly known = new Map<string, Branch>();

  to({ id }: Control): Branch {
    const branch = this.known.get(id) ?? new Branch();
    this.known.set(id, branch);
    return branch;
  }
}

/** Remembers the ways through a page that have been tried, and picks the likeliest of the rest. */
export class SearchTree {
  private readonly root = new Branch();
  /** By the buttons and links that were pressed, whatever was chosen: what is of no use with one option rarely is with the next. */
  private readonly penalties = new Map<string, number>();

  get isExhausted(): boolean {
    return this.root.isExhausted;
  }

  /** The control to work after `taken`. `weightOf` is low for a likely one. */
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

  /** `letDown` is 0 for a course that taught something, and higher the less it did. */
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
