// The modules that vite.config.ts makes.

declare module "virtual:*" {
  const base64: string;
  export default base64;
}
