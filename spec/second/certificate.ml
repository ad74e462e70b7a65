(* "Text" in certificate.md. Whatever is malformed becomes a step that the model rejects. *)

let number (token : string) : Z.t =
  let after prefix text =
    if String.starts_with ~prefix text then (true, String.sub text 1 (String.length text - 1))
    else (false, text)
  in
  let negative, unsigned = after "-" token in
  let hexadecimal, digits = after "x" unsigned in
  let is_digit c = ('0' <= c && c <= '9') || (hexadecimal && 'a' <= c && c <= 'f') in
  if digits = "" || not (String.for_all is_digit digits) then raise Exit;
  let size = Z.of_string_base (if hexadecimal then 16 else 10) digits in
  if negative then Z.neg size else size

(* Spells out "m t q ...", with one q for each of the numbers before. *)
let relative (before : Z.t list) : Z.t list -> Z.t list = function
  | m :: t :: written when Z.sign m > 0 ->
      let spell (spelt, left) p =
        match left with
        | q :: left -> (Z.((q * m) + erem (t * p) m) :: spelt, left)
        | [] -> raise Exit
      in
      let spelt, left = List.fold_left spell ([], written) before in
      List.rev_append spelt left
  | _ -> raise Exit

let rec operands (before : Z.t list) (facts : Z.t list) : string list -> Z.t list * Z.t list =
  let numbers tokens = List.rev (List.rev_map number tokens) in
  function
  | [] -> (List.rev facts, [])
  | ":" :: "%" :: tokens -> (List.rev facts, relative before (numbers tokens))
  | ":" :: tokens -> (List.rev facts, numbers tokens)
  | fact :: rest -> operands before (number fact :: facts) rest

(* Adds the step of a line to those so far, and keeps its numbers for the next. *)
let add_step (variables : Z.t) ((steps, before) : Model.step list * Z.t list) (line : string) :
    Model.step list * Z.t list =
  let tokens = String.split_on_char ' ' line in
  match operands before [] (List.tl tokens) with
  | facts, numbers -> (Model.decode variables (List.hd tokens) facts numbers :: steps, numbers)
  | exception Exit -> (Malformed :: steps, [])

let content (line : string) : string option =
  let length = String.length line - Bool.to_int (String.ends_with ~suffix:"\r" line) in
  if length = 0 || line.[0] = '#' then None else Some (String.sub line 0 length)

let steps (variables : int) (text : string) : Model.step list =
  let backwards = List.rev (String.split_on_char '\n' text) in
  let ending, body =
    match (List.hd backwards, List.filter_map content (List.tl backwards)) with
    | "", "end" :: body -> ([], body)
    | _, body -> ([ Model.Malformed ], body)
  in
  match List.rev body with
  | "polycert-certificate 1" :: lines ->
      List.rev_append (fst (List.fold_left (add_step (Z.of_int variables)) ([], []) lines)) ending
  | _ -> [ Malformed ]
