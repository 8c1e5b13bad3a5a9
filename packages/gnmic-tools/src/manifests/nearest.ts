export { nearest, suggesting } from "@gnmic-ts/gnmic-plan/internal";
