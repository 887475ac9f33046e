#pragma once

// An object, with what each kind of fit needs of it.

#include <functional>
#include <memory>
#include <string>
#include <utility>

#include "curveproj/fit/detail/order.hpp"
#include "curveproj/fit/detail/workers.hpp"
#include "curveproj/fit/object/scene_object.hpp"

namespace curveproj::detail::fitting {

class PreparedSolid;

/// Throws for an object that no fit would take.
inline void check_object(Wireframe const& object, std::string const& name, Limits const& limits) {
  if (!object.surface.triangles.empty()) static_cast<void>(checked_solid(object, name, limits));
  if (object.surface.triangles.empty() || !object.curves.empty())
    static_cast<void>(checked_wireframe(object, name, limits));
}

/// One curve, checked, for an image that shows all of it.
struct WholeObject {
  Polyline<3> const& given;
  std::string name;  ///< For errors
  WhitenedObject frame;

  WholeObject(Polyline<3> const& curve, std::string called, Limits const& limits)
      : given(curve), name(std::move(called)), frame(checked_curve(curve, name, limits)) {}
};

/// Each form is made when it is first needed. It refers to the wireframe, and may be shared between threads.
class Object {
 public:
  Wireframe const& given;

  Object(Wireframe const& wireframe, Limits const& limits) : given(wireframe), limits_(limits) {}

  [[nodiscard]] bool has_surface() const { return !given.surface.triangles.empty(); }
  [[nodiscard]] bool is_one_curve() const { return given.curves.size() == 1 && !has_surface(); }

  [[nodiscard]] WholeObject const& whole() const {
    return whole_.get([&] { return WholeObject(given.curves.front(), "object", limits_); });
  }

  [[nodiscard]] SceneObject const& scene() const {
    return scene_.get([&] { return SceneObject(given, limits_); });
  }

  /// The caller makes it, so that only the search for solids needs to know the type.
  [[nodiscard]] PreparedSolid const& solid(
      std::function<std::shared_ptr<PreparedSolid const>()> const& make) const {
    return *solid_.get(make);
  }

 private:
  Limits limits_;
  Lazy<WholeObject> whole_;
  Lazy<SceneObject> scene_;
  Lazy<std::shared_ptr<PreparedSolid const>> solid_;
};

}  // namespace curveproj::detail::fitting
