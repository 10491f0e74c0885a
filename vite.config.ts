import { defineConfig, type UserConfig } from 'vite';

const cli: UserConfig = {
  publicDir: false,
  build: {
    ssr: 'src/cli/wayleaf.ts',
    outDir: 'dist/cli',
    target: 'node20',
    rolldownOptions: { output: { chunkFileNames: '[name]-[hash].js' } },
  },
};

export default defineConfig(({ mode }) => (mode === 'cli' ? cli : {}));
