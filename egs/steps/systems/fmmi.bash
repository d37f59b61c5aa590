# GMMs with a transform of the features that is trained by a criterion: fbmmi, say, and its
# complementary forms fbmmic and fbmmic_bmmi, whose GMM is then trained by plain bMMI.
# shellcheck disable=SC2034  # systems.bash and the other kinds read what is set here.

option fmmi_options '' "For train-fmmi.sh, such as '--learning-rate 0.05 --iterations 4'."
option fmmi_bases fbmmi 'What fbmmic and fbmmic_bmmi complement, in the form of --bases.'

stems_of['fmmi']="f(${criteria:?})c?|paper_f($criteria)c|(paper_)?fbmmic_bmmi"

also_in_all+=(fbmmis)
group_fbmmis() { echo fbmmi fbmmic {rover,cnc}-fbmmi+fbmmic; }

check_fmmi() {
  check_bases fmmi_bases
  [[ ,$fmmi_bases, != *,fbmmic,* && ,$fmmi_bases, != *,fbmmic_bmmi,* ]] || die "fbmmic cannot be its own base"
}

# As with plain GMMs, a complementary system gains most from features and a tree of its own.
variant_fmmi() { [[ ! $1 =~ ^f($criteria)c ]] || echo twin_; }

train_fmmi() {
  local system=$1 stem family criterion against='' flags
  stem=$(stem_of "$system") family=$(family_of "$system")
  read -ra flags <<<"$fmmi_options"
  [[ $stem != *c_bmmi ]] || flags+=(--plain-gmm-updates true)
  criterion=${stem#paper_}
  criterion=${criterion#f}
  criterion=${criterion%_bmmi}
  [[ $criterion != *c ]] || against=${system%"$stem"}f${criterion%c}
  [[ $system != fbmmic* ]] || against=$fmmi_bases
  make_lattices "$family"
  train_by_criterion train-fmmi "exp/${family}lattices" "${criterion%c}" "$against" "exp/$system" \
    --tau "${tau:-}" --i-tau "${i_tau:-}" --ebw-e "${ebw_e:-}" "${flags[@]}"
}

# The features have moved too far for the ML model's lattices, so it searches, on that model's
# speaker transforms.
decode_fmmi() {
  local family
  family=$(family_of "$1")
  decode "${family}ml" "$2"
  step decode --transforms "${sets:?}/decode/${family}ml.$2" \
    "$sets/features/$family$2" "graph/${family}ml" "exp/$1" "$sets/decode/$1.$2"
}
