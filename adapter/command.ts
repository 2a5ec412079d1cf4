declare const argumentType: unique symbol;

/** A control command: a plain number at run time, whose type also says what argument it takes. */
export type Command<Arg> = number & { readonly [argumentType]?: (arg: Arg) => Arg };

/** The argument that follows a command: none, one of its type, or anything for a plain number. */
export type CommandArgument<Arg> = unknown extends Arg
  ? [arg?: unknown]
  : [Arg] extends [void]
    ? [arg?: null]
    : [arg: NoInfer<Arg>];

export function command<Arg = void>(number: number): Command<Arg> {
  return number;
}

/** Every class of device takes command 0 as its init. */
export const RK_DEVICE_CTRL_DEVICE_INIT = command(0);
