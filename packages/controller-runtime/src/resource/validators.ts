// The decorators of class-validator that a CRD can express.
import * as validator from "class-validator";
import { legacyOnly } from "./decorators.ts";

/** A list of at most so many items. */
export const ArrayMaxSize: typeof validator.ArrayMaxSize = legacyOnly(validator.ArrayMaxSize);
/** A list of at least so many items. */
export const ArrayMinSize: typeof validator.ArrayMinSize = legacyOnly(validator.ArrayMinSize);
/** True or false. */
export const IsBoolean: typeof validator.IsBoolean = legacyOnly(validator.IsBoolean);
/** A value of this enum. */
export const IsEnum: typeof validator.IsEnum = legacyOnly(validator.IsEnum);
/** One of these values. */
export const IsIn: typeof validator.IsIn = legacyOnly(validator.IsIn);
/** A whole number. */
export const IsInt: typeof validator.IsInt = legacyOnly(validator.IsInt);
/** A string of at least one character. */
export const IsNotEmpty: typeof validator.IsNotEmpty = legacyOnly(validator.IsNotEmpty);
/** A number that may have a fraction. */
export const IsNumber: typeof validator.IsNumber = legacyOnly(validator.IsNumber);
/** A field that may be left out. */
export const IsOptional: typeof validator.IsOptional = legacyOnly(validator.IsOptional);
/** A string. */
export const IsString: typeof validator.IsString = legacyOnly(validator.IsString);
/** A string that matches an expression which Go reads too. */
export const Matches: typeof validator.Matches = legacyOnly(validator.Matches);
/** A number of at most this. */
export const Max: typeof validator.Max = legacyOnly(validator.Max);
/** A string of at most so many characters. */
export const MaxLength: typeof validator.MaxLength = legacyOnly(validator.MaxLength);
/** A number of at least this. */
export const Min: typeof validator.Min = legacyOnly(validator.Min);
/** A string of at least so many characters. */
export const MinLength: typeof validator.MinLength = legacyOnly(validator.MinLength);
