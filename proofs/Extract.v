(** Writes proved.ml. The directives here, and those of the three modules of Coq's library, are trusted. *)
From Coq Require Import ExtrOcamlBasic ExtrOcamlNativeString ExtrOcamlZBigInt.
From Bicert Require Import Checker.

(** Integers are Zarith's. The library leaves out the gcd. *)
Extract Constant Z.gcd => "Big_int_Z.gcd_big_int".

(** Natural numbers are OCaml's integers of 63 bits. They are only indices, labels and counts, and cannot
    overflow: the parser admits none above 10^9, and the checker only counts and adds up to four of them. *)
Extract Inductive nat => "int" ["0" "Stdlib.succ"] "(fun zero succ n -> if n = 0 then zero () else succ (n - 1))".
Extract Inlined Constant Init.Nat.add => "(+)".
Extract Constant Nat.eqb => "fun (a : int) b -> a = b".
Extract Constant Nat.ltb => "fun (a : int) b -> a < b".
Extract Constant Nat.even => "fun n -> n land 1 = 0".
Extract Constant Nat.div2 => "fun n -> n lsr 1".

Extraction "proved.ml" start feed finish.
