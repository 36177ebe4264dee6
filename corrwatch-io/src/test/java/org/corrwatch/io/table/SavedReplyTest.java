package org.corrwatch.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class SavedReplyTest {
  private static final String REPLY =
      """
      {"status":"success",%s"data":{"resultType":"matrix","result":[
        {"metric":{"__name__":"a_total"},"values":[[1700000000,"0"],[1700000010,"20"],[1700000030,"60"],[1700000040,"1"]]},
        {"metric":{"__name__":"b","__type__":"counter"},"values":[[1700000000,"0"],[1700000010,"30"],[1700000030,"90"],[1700000040,"120"]]},
        {"metric":{"__name__":"c_count","__type__":"gauge"},"values":[[1700000000,"5"],[1700000010,"6"],[1700000030,"7"],[1700000040,"8"]]}]}}
      """;

  @Test
  void countersByNameOrByTypeAreRates() throws IOException {
    assertThat(Read.of(REPLY.formatted("")).rows())
        .containsExactly(
            List.of(Double.NaN, Double.NaN, 5.0),
            List.of(2.0, 3.0, 6.0),
            List.of(2.0, 3.0, 7.0),
            List.of(Double.NaN, 3.0, 8.0));
  }

  @Test
  void partialReplyIsRefused() {
    for (String sign : List.of("\"isPartial\":true,", "\"warnings\":[\"store 2 is down\"],")) {
      assertThatThrownBy(() -> Read.of(REPLY.formatted(sign)))
          .hasMessageContaining("may be partial");
    }
  }
}
