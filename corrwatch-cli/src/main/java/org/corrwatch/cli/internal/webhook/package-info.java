/** Delivery of messages to a webhook. */
@NullMarked
package org.corrwatch.cli.internal.webhook;

import org.jspecify.annotations.NullMarked;
