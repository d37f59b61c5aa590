# GMMs with a transform of the features that is trained by a criterion: fbmmi, say, and its
# complementary forms fbmmic and fbmmic_bmmi, whose GMM is then trained by plain bMMI.
# shellcheck disable=SC2034  # systems.bash and the other kinds read what is set here.

fmmi_options=''  # For train-fmmi.sh, such as '--learning-rate 0.05 --alternate true'.
fmmi_bases=fbmmi  # What fbmmic and fbmmic_bmmi complement, in the form of --bases.

stems_of['fmmi']="f(${criteria:?})c?|paper_f($criteria)c|(paper_)?fbmmic_bmmi"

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
    --tau "${tau:-}" --i-tau "${i_tau:-}" --ebw-e "${ebw_e:-}" --iterations "${iterations:?}" "${flags[@]}"
}
