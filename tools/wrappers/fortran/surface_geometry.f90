  ! Edits and measures. For the measures, a surface of one coordinate is its graph.

  type(shinai_surface) function insert_knots(self, axis, knots, stat, errmsg) result(surface)
    class(shinai_surface), intent(in), target :: self
    integer, intent(in) :: axis
    real(c_double), intent(in) :: knots(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer :: status
    status = shinai_surface_insert_knots(self%handle(), int(axis, c_int32_t), size(knots, kind=c_size_t), knots, made)
    call conclude_use(self%words, status, stat, errmsg)
    call keep(surface, made, status, stat, errmsg)
  end function insert_knots

  type(shinai_surface) function remove_knots(self, tolerance, stat, errmsg) result(surface)
    class(shinai_surface), intent(in), target :: self
    real(c_double), intent(in) :: tolerance
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer :: status
    status = shinai_surface_remove_knots(self%handle(), tolerance, made)
    call conclude_use(self%words, status, stat, errmsg)
    call keep(surface, made, status, stat, errmsg)
  end function remove_knots

  type(shinai_surface) function trim_to(self, x_from, x_to, y_from, y_to, stat, errmsg) result(surface)
    class(shinai_surface), intent(in), target :: self
    real(c_double), intent(in) :: x_from, x_to, y_from, y_to
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer :: status
    status = shinai_surface_trim(self%handle(), x_from, x_to, y_from, y_to, made)
    call conclude_use(self%words, status, stat, errmsg)
    call keep(surface, made, status, stat, errmsg)
  end function trim_to

  subroutine split(self, axis, at, before, after, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    integer, intent(in) :: axis
    real(c_double), intent(in) :: at
    type(shinai_surface), intent(inout) :: before, after
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(c_ptr) :: first, second
    integer :: status
    status = shinai_surface_split(self%handle(), int(axis, c_int32_t), at, first, second)
    call conclude_use(self%words, status, stat, errmsg)
    call keep(before, first, status, stat, errmsg)
    call keep(after, second, status, stat, errmsg)
  end subroutine split

  ! `points` is one point, or several as (dim, m); a graph's have 3 coordinates.
  subroutine closest(self, points, x, y, distances, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    real(c_double), intent(in), target :: points(..)
    real(c_double), allocatable, intent(out) :: x(:), y(:)
    real(c_double), allocatable, intent(out), optional :: distances(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(arguments) :: given
    type(view), target :: taken
    real(c_double), allocatable :: gaps(:)
    integer :: status, width
    width = merge(3, self%dim(), self%dim() == 1)
    if (width > 0) call given%take_reals('points', points, [length(width), any_extent], taken)
    allocate (x(taken%count), y(taken%count), gaps(taken%count), source=not_a_number)
    if (.not. given%is_refused(stat, errmsg)) then
      status = shinai_surface_closest(self%handle(), taken%count, taken%reals, x, y, gaps)
      if (self%is_empty()) then
        call conclude_use(self%words, status, stat, errmsg)
      else
        call given%finish(status, stat, errmsg)
      end if
    end if
    if (present(distances)) call move_alloc(gaps, distances)
  end subroutine closest

  function normals(self, x, y, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    real(c_double), intent(in) :: x(:), y(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double) :: normals(3, size(x))
    normals = not_a_number
    if (.not. are_paired(x, y, stat, errmsg)) return
    call conclude_use(self%words, shinai_surface_normals(self%handle(), size(x, kind=c_size_t), x, y, normals), stat, errmsg)
  end function normals

  ! The greater curvature, then the lesser; directions(3, size(x)) are those of the greater.
  function curvatures(self, x, y, directions, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    real(c_double), intent(in) :: x(:), y(:)
    real(c_double), allocatable, intent(out), optional :: directions(:, :)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double) :: curvatures(2, size(x))
    real(c_double), allocatable :: tangents(:, :)
    integer :: status
    curvatures = not_a_number
    allocate (tangents(3, size(x)), source=not_a_number)
    if (are_paired(x, y, stat, errmsg)) then
      status = shinai_surface_curvatures(self%handle(), size(x, kind=c_size_t), x, y, curvatures, tangents)
      call conclude_use(self%words, status, stat, errmsg)
    end if
    if (present(directions)) call move_alloc(tangents, directions)
  end function curvatures
