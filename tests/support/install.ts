import { Project, ROOT } from './project';

export const npm = (project, ...args) => project.start(args, {}, 'npm').finished;

/** Packs the repository, and installs the tarball in an empty project together with `packages`. */
export async function installTarball(project, ...packages) {
  // The package is tested in Node as users have it, without quick-start.cjs.
  project.env.NODE_OPTIONS = '';
  const destination = `--pack-destination="${project.folder}"`;
  const packed = await npm(new Project(ROOT), 'pack', '--ignore-scripts', '--silent', destination);
  project.write('package.json', '{}');
  // The browser package is left out for time. The project is given the path of the browser that is already unpacked.
  const flags = ['--prefer-offline', '--no-audit', '--no-fund', '--omit=optional'];
  const installed = await npm(project, 'install', ...flags, `./${packed.stdout.trim()}`, ...packages);
  if (installed.code !== 0) throw new Error(packed.output + installed.output);
}
