import path from 'node:path';
import type { TestCase } from '@playwright/test/reporter';
import { isInside, runOutputs } from '../basics/paths';
import { runnerOptions } from '../run/runner-state';
import { scratchFolder } from '../run/scratch';
import type { FlowOutput } from './junit';

/** Annotations, what the flow printed, and its files in the form that Jenkins and GitLab link to. */
export function flowOutputOf({ annotations, results }: TestCase): FlowOutput {
  const { run } = runOutputs(runnerOptions.read().shard);
  const files = results
    .flatMap(({ attachments }) => attachments.flatMap((attachment) => attachment.path ?? []))
    .filter((file) => !isInside(scratchFolder(), file))
    .map((file) => `\n[[ATTACHMENT|${path.relative(run, file)}]]\n`);
  return {
    properties: annotations
      .filter(({ type }) => !type.startsWith('allure.'))
      .map(({ type, description = '' }) => [type, description]),
    stdout: [...results.flatMap(({ stdout }) => stdout), ...files].join(''),
    stderr: results.flatMap(({ stderr }) => stderr).join(''),
  };
}
