package org.corrwatch.flink;

import org.apache.flink.api.common.typeinfo.TypeInfo;
import org.corrwatch.Finding;

/**
 * A finding of one stream: an event, an alarm's detail, a departure or a return.
 *
 * @param key the name of the stream
 * @param finding what its detector reported
 */
@TypeInfo(CodecType.Factory.class)
public record KeyedFinding(String key, Finding finding) {}
