import { DoctorRun } from '../../cli/doctor/doctor-run';
import { Draft } from '../../cli/doctor/draft';
import { Probe } from '../../cli/doctor/probe';
import { Connection } from '../../helpers/provider/connection';
import { Transport } from '../../helpers/provider/transport';
import { readSettings } from '../../helpers/settings/settings';
import { test as base } from './fixtures';

export const test = base.extend({
  /** The doctor's probe, on a stand-in behind a proxy that does `play`. `file` is the text of the sandbox file. */
  probeWith: ({ project, sandboxWith, stopAfterTest }, use) =>
    use(async (play, options, { target = 'sandbox', file } = {}) => {
      await sandboxWith(play, options);
      if (file !== undefined) project.write('sandbox.yaml', file);
      const settings = readSettings(project.env, project.folder);
      const { account, sandbox, scrub, proxy } = settings;
      const transport = new Transport(proxy);
      stopAfterTest({ stop: () => transport.close() });
      const connection = new Connection({ account, sandbox, scrub, transport });
      return new Probe(new DoctorRun(new Draft(settings), connection, target, undefined));
    }),
});
