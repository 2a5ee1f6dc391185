import Module from 'node:module';

/** Node has this from version 22.8. */
interface WithCompileCache {
  enableCompileCache?(): { status: number; directory?: string };
  constants?: { compileCacheStatus: { ENABLED: number } };
}

/**
 * Has Node keep compiled code between runs, for this process and those that it starts. Each worker would otherwise
 * compile the same 700 files. Node 20 goes without: there, a cache can only be had by patching the module loader, which
 * breaks `import()` in Playwright. The user's NODE_COMPILE_CACHE and NODE_DISABLE_COMPILE_CACHE are respected.
 */
export function enableCompileCache(node = Module as WithCompileCache, env = process.env): void {
  const { status, directory } = node.enableCompileCache?.() ?? {};
  if (directory && status === node.constants?.compileCacheStatus.ENABLED) env.NODE_COMPILE_CACHE ??= directory;
}
