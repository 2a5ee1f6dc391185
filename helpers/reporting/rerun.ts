import { commandLine } from '../basics/paths';
import { MARK } from '../secrets/scrub';
import { isUsersProject } from './flow-id';

/** Builds the command that reruns one flow. Characters special to a shell or a pattern become wildcards. */
export function rerunCommand(title: string, project: string, config?: string): string {
  const pattern = title
    .split(MARK)
    .map((part) => part.replace(/[^A-Za-z0-9 ,:-]/g, '.'))
    .join('.*');
  const words = [
    commandLine('run'),
    config && `--config=${shellWord(config)}`,
    isUsersProject(project) && `--project=${shellWord(project)}`,
    `--grep="${pattern}"`,
  ];
  return words.filter(Boolean).join(' ');
}

export function shellWord(text: string): string {
  if (/^[\w./-]+$/.test(text)) return text;
  return /["$`\\!]/.test(text) ? `'${text.replaceAll("'", String.raw`'\''`)}'` : `"${text}"`;
}
