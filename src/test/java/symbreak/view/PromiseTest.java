package symbreak.view;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class PromiseTest {
  @Test
  void aViewOfAViewProvesWhatBothProve() {
    for (Promise first : Promise.values()) {
      for (Promise second : Promise.values()) {
        Promise both = first.then(second);
        assertEquals(first.provesSat() && second.provesSat(), both.provesSat());
        assertEquals(first.provesUnsat() && second.provesUnsat(), both.provesUnsat());
      }
    }
  }
}
