// What `console.log` does. The compiler turns each call into one of these for each value, and then a
// call to an import whose name holds the line's fixed text. So printing builds no string, adds no
// static data and touches no shared word, and the simulator can leave it uncharged.

declare function printSigned(value: i64): void;
declare function printUnsigned(value: u64): void;
declare function printFloat(value: f64): void;
declare function printBoolean(value: bool): void;
declare function printString(address: usize): void;
declare function printAddress(address: usize): void;

@final
@unmanaged
export class Printer {
  @inline value<T>(value: T): void {
    if (isString<T>()) printString(changetype<usize>(value));
    else if (isArrayLike<T>()) this.described<T>(value);
    else if (isReference<T>()) printAddress(changetype<usize>(value));
    else if (isBoolean<T>()) printBoolean(bool(value));
    else if (isFloat<T>()) printFloat(f64(value));
    else if (isSigned<T>()) printSigned(i64(value));
    else printUnsigned(u64(value));
  }

  /** For `value.toString()`, which only an object needs to have called. */
  @inline described<T>(value: T): void {
    // @ts-expect-error: the compiler looks for the method in each type that is printed.
    if (isReference<T>()) printString(changetype<usize>(value.toString()));
    else this.value<T>(value);
  }
}
