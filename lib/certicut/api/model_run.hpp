#pragma once

#include "certicut/api/model_record.hpp"

namespace certicut {

/// The commands on a model other than Max-Cut, whose arguments are checked already: the order of
/// the stages, and how they share the time. An object serves one call.
class ModelRun {
 public:
  /// Both must outlive this object.
  ModelRun(const Model& model, const Options& options);

  Result solve();
  Result bound();
  Result cut();
  Result exact();

 private:
  bool constrained() const { return sizes_ || !rows_.empty(); }
  /// Runs a command for Max-Cut on the encoding.
  template <class Command>
  void run(const Encoding& encoding, double share, const Command& command);
  void run_bound(const Encoding& encoding, double share);
  /// A certain bound on the signed objective, or on its opposite, over all points.
  double bound_without_constraints(int direction);

  void offer_start();
  void search(double share, double entries);
  void certify(double share);
  void prove_with_penalty();
  Result finish(bool searched);

  const Model& model_;
  const Options& options_;
  ModelRecord record_;
  /// Without a penalty.
  Encoding plain_;
  std::optional<SizeRange> sizes_;
  /// Empty where the sizes stand for them.
  std::vector<Row> rows_;
  std::uint64_t searches_ = 0;
};

}  // namespace certicut
