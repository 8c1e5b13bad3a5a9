import type { KubeObject } from "../resource/object.ts";
import type { Context } from "./context.ts";
import type { FinalizerDeclaration } from "./declaration.ts";
import type { Primary } from "./primary.ts";
import type { ReconcileContext } from "./reconcile-context.ts";
import type { Turn } from "./turn.ts";

type Methods = Record<
  string | symbol,
  (object: KubeObject, ctx: Context<KubeObject>) => Promise<void> | void
>;

/** Adds, runs and releases the finalizers of one controller. */
export class Finalizers {
  constructor(
    private readonly declared: readonly FinalizerDeclaration[],
    private readonly instance: object,
    private readonly primary: Primary,
  ) {}

  lacking(object: KubeObject): boolean {
    return this.declared.some(
      ({ name, add }) => add && !object.metadata.finalizers?.includes(name),
    );
  }

  async add(object: KubeObject): Promise<void> {
    const names = this.declared.filter(({ add }) => add).map(({ name }) => name);
    await this.primary.editFinalizers(object, (finalizers, latest) =>
      latest.metadata.deletionTimestamp ? finalizers : [...new Set([...finalizers, ...names])],
    );
  }

  pending({ metadata }: KubeObject): FinalizerDeclaration[] {
    return this.declared.filter(({ name }) => metadata.finalizers?.includes(name));
  }

  /** One that asks to run again is held, and so are those after it. */
  async run(turn: Turn, ctx: ReconcileContext): Promise<void> {
    const { object } = turn;
    for (const { name, method } of this.pending(object)) {
      await (this.instance as Methods)[method]?.(object, ctx);
      if (ctx.requeueInMs !== undefined) return;
      turn.checkActive();
      await this.primary.editFinalizers(object, (all) => all.filter((other) => other !== name));
    }
  }
}
