import {
  Field,
  IsDuration,
  IsIn,
  IsNotEmpty,
  Optional,
  Rule,
} from "@gnmic-ts/controller-runtime/resource";
import { KeyRef } from "./references.ts";

class BearerCheck {
  @Field("The Secret key with the token.")
  secretRef!: KeyRef;
}

class SignatureCheck {
  @Field("The Secret key with the signing key.")
  secretRef!: KeyRef;

  @Field("The header that carries the signature, in hex.")
  @IsNotEmpty()
  header: string = "X-Hook-Signature";

  @Field("The HMAC's hash. NetBox and Nautobot use sha512.")
  @IsIn(["sha256", "sha512"])
  algorithm: "sha256" | "sha512" = "sha256";
}

/** What a caller of the refresh route must prove. Every check that is set must pass. */
@Rule<WebhookAuth>({
  cel: "has(self.bearer) || has(self.signature)",
  holds: ({ bearer, signature }) => Boolean(bearer ?? signature),
  message: "needs bearer, signature or both",
})
export class WebhookAuth {
  @Optional("Demands Authorization: Bearer with this token.")
  bearer?: BearerCheck;

  @Optional("Demands an HMAC of the request's body.")
  signature?: SignatureCheck;
}

/** Lets an inventory ask for a sync over HTTP. */
@Rule<RefreshWebhook>({
  cel: "!self.enabled || has(self.auth)",
  holds: ({ enabled, auth }) => !enabled || auth !== undefined,
  message: "is required when the webhook is enabled",
  field: "auth",
})
export class RefreshWebhook {
  @Field("Whether the refresh route answers for this source.")
  enabled: boolean = false;

  @Field("Calls that come within this long of a read share one more, at the end of that time.")
  @IsDuration()
  debounce: string = "5s";

  @Optional("What a caller must prove. Every check that is set must pass.")
  auth?: WebhookAuth;
}
