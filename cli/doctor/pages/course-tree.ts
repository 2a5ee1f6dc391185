import type { Control } from './controls';

export const MAX_STEPS = 3;

class Branch {
  tries = 0;
  isSpent = false;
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
export class CourseTree {
  private readonly root = new Branch();
  /** By the buttons and links that were pressed, whatever was chosen: what is of no use with one option rarely is with the next. */
  private readonly letDowns = new Map<string, number>();

  get isSpent(): boolean {
    return this.root.isSpent;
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
      const letDowns = control.kind === 'choice' ? 0 : (this.letDowns.get(pressesOf([...taken, control])) ?? 0);
      return weightOf(control) * (1 + branch.to(control).tries + letDowns);
    };
    return open.filter((control) => !branch.to(control).isSpent).sort((a, b) => costOf(a) - costOf(b))[0];
  }

  /** `letDown` is 0 for a course that taught something, and higher the less it did. */
  record(taken: Control[], letDown: number): void {
    const branches = [this.root];
    for (const [index, control] of taken.entries()) {
      branches.unshift((branches[0] ?? this.root).to(control));
      const presses = pressesOf(taken.slice(0, index + 1));
      if (control.kind !== 'choice') this.letDowns.set(presses, (this.letDowns.get(presses) ?? 0) + letDown);
    }
    for (const [index, branch] of branches.entries()) {
      branch.tries++;
      branch.isSpent = index === 0 || branch.next.every(({ isSpent }) => isSpent);
    }
  }
}

const pressesOf = (controls: Control[]): string =>
  controls.flatMap(({ kind, id }) => (kind === 'choice' ? [] : id)).join('\n');
